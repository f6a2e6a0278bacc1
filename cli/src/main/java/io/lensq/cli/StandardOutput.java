package io.lensq.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Stdout that does not hide a failed write, as System.out does: a full disk is an error, and a closed pipe an end. */
final class StandardOutput extends OutputStream {
    private final FileOutputStream out = new FileOutputStream(FileDescriptor.out);
    private boolean failed;

    /** Unchecked, so that it gets past a PrintWriter. */
    static final class WriteFailure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        WriteFailure(IOException cause) {
            super("Cannot write the output: " + cause.getMessage() + ".", cause);
        }

        boolean isClosedPipe() {
            return String.valueOf(getMessage()).contains("pipe");
        }
    }

    @Override
    public void write(int b) {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) {
        try {
            if (!failed) {
                out.write(bytes, from, length);
            }
        } catch (IOException e) {
            failed = true;
            throw new WriteFailure(e);
        }
    }
}
