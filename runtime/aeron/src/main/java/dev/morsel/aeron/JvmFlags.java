package dev.morsel.aeron;

/** Explains a missing flag before Agrona fails on it in a static initializer, for good and with no advice. */
final class JvmFlags {
    private static final String INTERNALS = "jdk.internal.misc";

    private JvmFlags() {}

    static void check() {
        // A class literal does not initialize its class.
        Module agrona = org.agrona.UnsafeApi.class.getModule();
        if (!Object.class.getModule().isExported(INTERNALS, agrona)) {
            throw new IllegalStateException("Aeron needs a JVM flag. Start java with: --add-opens java.base/"
                    + INTERNALS + "=" + (agrona.isNamed() ? agrona.getName() : "ALL-UNNAMED"));
        }
    }
}
