package dev.morsel.processor.front;

/** A type or constant is not known yet, perhaps because another processor has still to generate it. */
final class UnresolvedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UnresolvedException(String what) {
        super(what, null, false, false);
    }
}
