# An entry of _INDEX is a code point (3 bytes), an offset (3) and a width (2). The last is for unknown characters.
def _number(at, count):
    return int.from_bytes(_INDEX[at : at + count], "big")


def get_ch(ch):
    last = len(_INDEX) // 8 - 1
    low, high = 0, last
    while low < high:
        middle = (low + high) // 2
        if _number(8 * middle, 3) < ord(ch):
            low = middle + 1
        else:
            high = middle
    if _number(8 * low, 3) != ord(ch):
        low = last
    start, width = _number(8 * low + 3, 3), _number(8 * low + 6, 2)
    return memoryview(_DOTS)[start : start + (width + 7) // 8 * height()], height(), width
