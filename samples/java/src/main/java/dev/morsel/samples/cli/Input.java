package dev.morsel.samples.cli;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;

/** Opens what a {@code FILE} argument names: a file, or standard input for "-". Gzip is unpacked, whatever its name. */
public final class Input {
    /** The argument that names standard input. */
    public static final String STANDARD = "-";

    /** Describes such an argument in a usage text. */
    public static final String HELP = "The file, plain or gzip; - is standard input.";

    private static final byte[] GZIP_MAGIC = {0x1F, (byte) 0x8B, 8};
    private static final String TRUNCATED = "the gzip data is truncated";
    private static final int GZIP_BUFFER = 64 * 1024;

    /** Work on an open input. */
    public interface Reading {
        /** Reads the stream, which the caller closes. */
        void read(InputStream in) throws IOException;
    }

    private Input() {}

    /** Opens the input, reads it and closes it. A failure that the user can mend comes to name the input. */
    public static void read(String argument, Reading reading) throws IOException {
        check(argument);
        InputStream raw = argument.equals(STANDARD) ? System.in : Files.newInputStream(Path.of(argument));
        try (raw;
                InputStream in = unpack(raw)) {
            reading.read(in);
        } catch (IOException | RuntimeException e) {
            String message = e instanceof Console.OutputException ? null : Failures.explain(e);
            if (message == null) {
                throw e;
            }
            throw new BadInputException(name(argument) + ": " + message, e);
        }
    }

    /** Returns the input's name for a message. */
    public static String name(String argument) {
        return argument.equals(STANDARD) ? "standard input" : Text.printable(argument);
    }

    /** Fails as opening the input would, so that a mistyped name does not wait behind long work. */
    public static void check(String argument) throws IOException {
        if (!argument.equals(STANDARD)) {
            Path path = Path.of(argument);
            path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
            if (Files.isDirectory(path)) {
                throw new BadInputException(name(argument) + ": is a directory, not a file");
            }
        }
    }

    private static InputStream unpack(InputStream raw) throws IOException {
        PushbackInputStream in = new PushbackInputStream(raw, GZIP_MAGIC.length) {
            // GZIPInputStream stops at the end of a member unless more is "available", which a slow pipe denies.
            @Override
            public int available() {
                return 1;
            }
        };
        byte[] start = in.readNBytes(GZIP_MAGIC.length);
        in.unread(start);
        return Arrays.equals(start, GZIP_MAGIC) ? gunzip(in) : in;
    }

    /** The JDK reports a cut file with no message, or in the words of zlib. */
    private static InputStream gunzip(InputStream packed) throws IOException {
        try {
            return new GZIPInputStream(packed, GZIP_BUFFER) {
                @Override
                public int read(byte[] target, int offset, int length) throws IOException {
                    try {
                        return super.read(target, offset, length);
                    } catch (EOFException e) {
                        throw new IOException(TRUNCATED, e);
                    }
                }
            };
        } catch (EOFException e) {
            throw new IOException(TRUNCATED, e);
        }
    }
}
