package dev.morsel.log;

/** A cache line in front of a subclass's fields, so that writing them does not slow the user of the object before it. */
@SuppressWarnings("unused")
abstract class Padded {
    // The int fills the gap after the object's header, where a subclass's field would otherwise go.
    private int gap;
    private long p0, p1, p2, p3, p4, p5, p6;
}
