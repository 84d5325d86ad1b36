package dev.morsel.samples.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;

/** Opens what a {@code FILE} argument names: a file, or standard input for "-". Gzip is unpacked, whatever its name. */
public final class Input {
    /** The argument that names standard input. */
    public static final String STANDARD = "-";

    private static final byte[] GZIP_MAGIC = {0x1F, (byte) 0x8B, 8};
    private static final int GZIP_BUFFER = 64 * 1024;

    /** Work on an open input. */
    public interface Reading {
        /** Reads the stream, which the caller closes. */
        void read(InputStream in) throws IOException;
    }

    private Input() {}

    /** Opens the input, reads it and closes it. A failure that the user can mend comes to name the input. */
    public static void read(String argument, Reading reading) throws IOException {
        InputStream raw = openRaw(argument);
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

    private static InputStream openRaw(String argument) throws IOException {
        if (argument.equals(STANDARD)) {
            return System.in;
        }
        Path path = Path.of(argument);
        if (Files.isDirectory(path)) {
            throw new BadInputException(name(argument) + ": is a directory, not a file");
        }
        return Files.newInputStream(path);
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
        return Arrays.equals(start, GZIP_MAGIC) ? new GZIPInputStream(in, GZIP_BUFFER) : in;
    }
}
