package dev.morsel.internal.vm;

/** The machine's instructions. They are numbers, not an enum, so that its switch needs no lookup. */
final class Opcode {
    /** Matches the bytes in {@link Op#words}. */
    static final int LITERAL = 0;

    /** Matches one member of {@link Op#members}. */
    static final int ONE = 1;

    /** Matches all the members that follow, at least {@link Op#number} of them, which is 0 or 1. */
    static final int RUN = 2;

    /** Matches a repetition of members with other bounds. */
    static final int BOUNDED_RUN = 3;

    /** Matches an expression that is a single step. */
    static final int STEP = 4;

    /** Jumps unless the next byte is among {@link Op#members}. */
    static final int GUARD = 5;

    /** Pushes a choice point, which a failure goes back to before it jumps. */
    static final int CHOICE = 6;

    /** Drops the choice point and jumps. */
    static final int COMMIT = 7;

    /** Commits if anything was consumed since the choice point, and fails otherwise. */
    static final int LOOP = 8;

    /** Goes back to the choice point, drops it and jumps. */
    static final int BACK = 9;

    static final int JUMP = 10;
    static final int FAIL = 11;

    /** Pushes a count, and then the position of the last pass. */
    static final int COUNT = 12;

    /** Jumps if the count is zero, and lowers it otherwise. */
    static final int COUNT_DOWN = 13;

    static final int END_COUNT = 14;
    static final int WITHIN = 15;
    static final int END_WITHIN = 16;

    /** Pushes the position, for a {@link #STORE}. */
    static final int MARK = 17;

    /** Reserves {@link Op#number} slots and pushes the first, for a {@link #STORE} or {@link #FORWARD} of a frame. */
    static final int MARK_TAPE = 18;

    static final int STORE = 19;

    /** Makes a sealed type's frame stand for its subtype's. */
    static final int FORWARD = 20;

    static final int CALL = 21;
    static final int RETURN = 22;

    /** Starts the frame of a type. */
    static final int OPEN = 23;

    static final int CLOSE = 24;
    static final int DESCEND = 25;
    static final int ASCEND = 26;

    /** Repeats a remembered outcome and jumps, or else pushes what {@link #REMEMBER} needs. */
    static final int RECALL = 27;

    static final int REMEMBER = 28;

    /** Remembers the failure that has just come back to a memoised unit's choice point, and fails. */
    static final int REMEMBER_FAILURE = 29;

    /** Tells the tracer that a rule, a capture or a described part begins. */
    static final int ENTER = 30;

    static final int LEAVE = 31;
    static final int ACCEPT = 32;

    /** Does nothing but match its {@link Op#tail}. */
    static final int TAIL = 34;

    /** A {@link #RUN} whose text is stored: the commonest capture, in one instruction. */
    static final int STORED_RUN = 35;

    static final int STORED_BOUNDED_RUN = 37;

    /** Settles where the line ends, for a step that would not notice. */
    static final int FIND_LINE_END = 36;

    /** Fails inside a byte. */
    static final int ALIGNED = 33;

    private Opcode() {}
}
