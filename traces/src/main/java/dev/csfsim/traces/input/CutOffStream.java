package dev.csfsim.traces.input;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Ends quietly where a compressed stream was cut off, so that what came before can still be used. */
final class CutOffStream extends FilterInputStream {
    private boolean cutOff;

    CutOffStream(InputStream compressed) {
        super(compressed);
    }

    boolean wasCutOff() {
        return cutOff;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        try {
            return cutOff ? -1 : in.read(into, offset, length);
        } catch (EOFException e) {
            cutOff = true;
            return -1;
        }
    }
}
