package dev.morsel.dsl;

/** How tightly a form of the notation holds together, loosest first. */
enum Binding {
    CHOICE,
    SEQUENCE,
    LIST,
    PREFIX,
    LABEL,
    /** Looser than other repetitions only under a label, since {@code name:e?} means {@code (name:e)?}. */
    OPTIONAL,
    POSTFIX,
    PRIMARY;

    /** Returns {@code rule} as an operand, which gets brackets if it binds more loosely than this. */
    Part of(Rule rule) {
        return new Part.Operand(rule, this);
    }
}
