package dev.morsel.samples.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import picocli.CommandLine;

/** Runs a command on a pair of streams, in UTF-8, and turns its failure into one message and an exit code. */
public final class Console {
    private static final int FAILED = 1;
    /** What a shell reports for a tool whose reader left, as in {@code | head}. */
    private static final int BROKEN_PIPE = 141;

    private final PrintWriter out;
    private final PrintWriter err;

    /** Writes to the given streams. */
    public Console(OutputStream out, OutputStream err) {
        this.out = writer(new LoudOutput(out));
        this.err = writer(err);
    }

    /** Returns a console on the process's own streams. */
    public static Console standard() {
        return new Console(new FileOutputStream(FileDescriptor.out), new FileOutputStream(FileDescriptor.err));
    }

    /** Returns whether standard error is a terminal. Java cannot tell, so the launcher says. */
    public static boolean errorIsTerminal() {
        return Boolean.getBoolean("morsel.terminal");
    }

    /** Runs the command and returns its exit code: 0, 1 for bad input, or 2 for bad arguments. */
    public int execute(CommandLine command, String... arguments) {
        command.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, failed, parsed) -> report(failure, failed));
        int code;
        try {
            code = command.execute(arguments);
        } catch (OutOfMemoryError e) {
            err.println("Out of memory (" + e.getMessage() + "). Give the JVM more, as in JAVA_OPTS=-Xmx4g.");
            code = FAILED;
        }
        try {
            out.flush();
        } catch (OutputException e) {
            code = code == 0 ? report(e, command) : code;
        }
        err.flush();
        return code;
    }

    private int report(Exception failure, CommandLine command) {
        if (failure instanceof OutputException
                && String.valueOf(failure.getMessage()).endsWith("Broken pipe")) {
            return BROKEN_PIPE;
        }
        String message = Failures.explain(failure);
        if (message == null) {
            // A bug of ours, so the trace is what its reader needs.
            failure.printStackTrace(err);
        } else {
            err.println(command.getCommandName() + ": " + Text.printableLines(message));
        }
        return FAILED;
    }

    private static PrintWriter writer(OutputStream stream) {
        return new PrintWriter(new BufferedWriter(new OutputStreamWriter(stream, UTF_8)), true);
    }

    /** A PrintWriter swallows IOException, and the command would go on writing to a full disk or a closed pipe. */
    private static final class LoudOutput extends FilterOutputStream {
        LoudOutput(OutputStream out) {
            super(out);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            try {
                out.write(bytes, offset, length);
            } catch (IOException e) {
                throw new OutputException(e);
            }
        }
    }

    static final class OutputException extends UncheckedIOException {
        private static final long serialVersionUID = 1;

        OutputException(IOException cause) {
            super(new IOException("cannot write the output: " + cause.getMessage(), cause));
        }
    }
}
