package dev.csfsim.traces;

import dev.csfsim.traces.store.LongColumn;
import dev.csfsim.traces.store.Storage;

/** Gives each id a long key: a plain number is its own key, and other text has a negative one that locates it. */
final class Ids {
    private static final int CHARS_PER_LONG = 4;

    private final LongColumn texts;
    private long used;

    Ids(Storage storage) {
        texts = storage.column();
    }

    static boolean isNumber(long key) {
        return key >= 0;
    }

    /** Stores the text if it has to: the same text twice gives two keys, which {@link #same} takes for one. */
    long keyOf(String id) {
        if (isPlainNumber(id)) {
            return Long.parseLong(id);
        }
        long key = ~used;
        texts.set(used++, id.length());
        for (int from = 0; from < id.length(); from += CHARS_PER_LONG) {
            long packed = 0;
            for (int i = Math.min(id.length(), from + CHARS_PER_LONG) - 1; i >= from; i--) {
                packed = packed << Character.SIZE | id.charAt(i);
            }
            texts.set(used++, packed);
        }
        return key;
    }

    String text(long key) {
        if (isNumber(key)) {
            return Long.toString(key);
        }
        char[] chars = new char[(int) texts.get(~key)];
        for (int i = 0; i < chars.length; i++) {
            chars[i] = (char) (texts.get(~key + 1 + i / CHARS_PER_LONG) >>> (i % CHARS_PER_LONG * Character.SIZE));
        }
        return new String(chars);
    }

    long hash(long key) {
        if (isNumber(key)) {
            return key;
        }
        long hash = 0;
        for (long i = 0, words = words(key); i < words; i++) {
            hash = Long.rotateLeft((hash + texts.get(~key + i)) * 0xBF58_476D_1CE4_E5B9L, 29);
        }
        return hash;
    }

    boolean same(long first, long second) {
        if (isNumber(first) || isNumber(second)) {
            return first == second;
        }
        for (long i = 0, words = words(first); i < words; i++) {
            if (texts.get(~first + i) != texts.get(~second + i)) {
                return false;
            }
        }
        return true;
    }

    private long words(long key) {
        return 1 + (texts.get(~key) + CHARS_PER_LONG - 1) / CHARS_PER_LONG;
    }

    private static boolean isPlainNumber(String id) {
        if (id.isEmpty() || id.length() > 18 || (id.length() > 1 && id.charAt(0) == '0')) {
            return false;
        }
        for (int i = 0; i < id.length(); i++) {
            if (id.charAt(i) < '0' || id.charAt(i) > '9') {
                return false;
            }
        }
        return true;
    }
}
