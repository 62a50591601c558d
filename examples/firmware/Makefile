GLYPHROM ?= npx glyphrom
CFLAGS ?= -Os -Wall -Wextra
OBJECTS := $(patsubst src/%.c,build/%.o,$(wildcard src/*.c))

build/firmware: $(OBJECTS)
	$(CC) -o $@ $^

build/%.o: src/%.c | build/lcd/manifest.json
	$(CC) $(CFLAGS) -Ibuild/lcd -MMD -MP -c -o $@ $<

# The manifest stands for the whole run, and the depfile lists its inputs. glyphrom leaves an unchanged header
# alone, so only the objects whose header changed are compiled again.
build/lcd/manifest.json:
	$(GLYPHROM) build --depfile build/lcd.d
	touch $@
build/lcd/hanzi.h build/lcd/logo.h build/lcd/glyphrom.h: build/lcd/manifest.json ;

-include $(wildcard build/*.d)
