package dev.morsel.log;

import java.io.IOException;

/** A file is not a log, is not whole, or is of a newer format. The message names the file and the fault. */
public final class LogFormatException extends IOException {
    private static final long serialVersionUID = 1;

    LogFormatException(String name, String fault) {
        super(name + ": " + fault);
    }
}
