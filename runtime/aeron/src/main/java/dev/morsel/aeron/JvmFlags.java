package dev.morsel.aeron;

import org.agrona.UnsafeApi;
import org.agrona.concurrent.UnsafeBuffer;

/** Explains a missing flag or a JDK that is too new, on which Agrona fails with no advice. */
final class JvmFlags {
    private static final String INTERNALS = "jdk.internal.misc";

    private JvmFlags() {}

    static void check() {
        // A class literal does not initialize its class.
        Module agrona = UnsafeApi.class.getModule();
        if (!Object.class.getModule().isExported(INTERNALS, agrona)) {
            throw new IllegalStateException("Aeron needs a JVM flag. Start java with: --add-opens java.base/"
                    + INTERNALS + "=" + (agrona.isNamed() ? agrona.getName() : "ALL-UNNAMED"));
        }
        try {
            new UnsafeBuffer(new byte[1]).boundsCheck(0, 1);
        } catch (NoSuchMethodError | NoClassDefFoundError e) {
            throw new IllegalStateException(
                    "this Aeron is too old for Java " + Runtime.version().feature()
                            + ": use a later one, such as 1.49.3",
                    e);
        }
    }
}
