package dev.morsel.samples.cli;

import dev.morsel.io.ReadException;
import dev.morsel.parse.ParseError;
import dev.morsel.parse.ParseException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Tells the failures that a user can mend from bugs. */
public final class Failures {
    private Failures() {}

    /** Returns the error's message, in which advice for programmers has become advice for the command line. */
    public static String explain(ParseError error) {
        return error.message()
                .replace("give its Charset", "name it with --charset")
                .replace("or use records(...)", "or pass --records")
                .replace("or use lines(...)", "or leave out --records")
                .replaceFirst("; \\w+\\(\\.\\.\\.\\) raises it", "");
    }

    /** Returns what to tell the user, or null for a bug. */
    static @Nullable String explain(Throwable failure) {
        if (failure instanceof UncheckedIOException && failure.getCause() != null) {
            return explain(failure.getCause());
        }
        if (failure instanceof ParseException refused) {
            return explain(refused.error());
        }
        if (failure instanceof NoSuchFileException missing) {
            return missing.getFile() + ": no such file";
        }
        if (failure instanceof AccessDeniedException denied) {
            return denied.getFile() + ": permission denied";
        }
        if (failure instanceof FileAlreadyExistsException existing) {
            return existing.getFile() + ": already exists";
        }
        boolean mendable = failure instanceof BadInputException
                || failure instanceof ReadException
                || failure instanceof IOException
                || failure instanceof InvalidPathException;
        return mendable ? Objects.requireNonNullElse(failure.getMessage(), failure.toString()) : null;
    }
}
