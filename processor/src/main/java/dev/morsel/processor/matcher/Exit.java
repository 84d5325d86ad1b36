package dev.morsel.processor.matcher;

/**
 * Where a failure goes: out of the method, or out of a labelled block. After a block, {@code p} is how far the match
 * got, or the complement of that.
 */
final class Exit {
    private final String label;
    private boolean used;

    /** An empty label leaves the method. */
    Exit(String label) {
        this.label = label;
    }

    String label() {
        return label;
    }

    /** Returns whether any code fails this way. */
    boolean isUsed() {
        return used;
    }

    /** Returns the statement that fails while {@code p} is a position. */
    String here() {
        return leave("return ~p;");
    }

    /** Returns the statement that fails while {@code p} is a failed step's result. */
    String afterStep() {
        return leave("return p;");
    }

    /** Returns the statement that fails after a block has. */
    String afterBlock() {
        return leave("return p < 0 ? p : ~p;");
    }

    /** Returns the statement that takes a step, and fails if that does. */
    String step(String call) {
        return "if ((p = " + call + ") < 0) " + afterStep();
    }

    private String leave(String fromMethod) {
        used = true;
        return label.isEmpty() ? fromMethod : "break " + label + ";";
    }
}
