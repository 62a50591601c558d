GLYPHROM ?= npx glyphrom
CFLAGS ?= -Os -Wall -Wextra
# What happens to the product: src/host.c has the letters.
KEYS ?= ++tt

.PHONY: glass.png
glass.png:
	$(GLYPHROM) build
	$(CC) $(CFLAGS) -Ibuild -o build/thermostat src/main.c src/host.c
	echo '$(KEYS)' | build/thermostat > build/bus.trace
	$(GLYPHROM) show build/bus.trace --trace --module lcd -o $@
