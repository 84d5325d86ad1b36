package dev.morsel.samples;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.samples.cli.Console;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.Arrays;

/** One run of a sample, in this JVM. */
public record Run(int exitCode, String out, String err) {
    /** Runs a command line. Arguments may be paths or numbers. */
    public static Run of(Object... arguments) {
        String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int code = new Console(out, err).execute(Main.commandFor(words), words);
        return new Run(code, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** Runs a command line with the given standard input. */
    public static Run withInput(byte[] input, Object... arguments) {
        InputStream original = System.in;
        System.setIn(new ByteArrayInputStream(input));
        try {
            return of(arguments);
        } finally {
            System.setIn(original);
        }
    }

    /** Runs a command line with the given standard input, in UTF-8. */
    public static Run withInput(String input, Object... arguments) {
        return withInput(input.getBytes(UTF_8), arguments);
    }

    /** Asserts that the run succeeded, and returns its output. */
    public String success() {
        assertWithMessage("exit code, after: %s", err).that(exitCode).isEqualTo(0);
        return out;
    }

    /** Asserts that the run failed without a stack trace, and returns its message. */
    public String failure() {
        assertWithMessage("exit code, after: %s", out).that(exitCode).isNotEqualTo(0);
        assertThat(err).doesNotContain("\tat ");
        assertThat(err).isNotEmpty();
        return err;
    }
}
