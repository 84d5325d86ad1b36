package dev.morsel.parse;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** The bytes that were last matched, and how they lie in their source. */
abstract class Subject {
    byte[] array = new byte[0];
    int from;
    int to;

    /**
     * A record that starts before this index may be matched with no questions asked: this is the subject, and all else
     * that a splitter checks still holds. Whatever changes that sets it to 0.
     */
    int quickEnd;

    /** Returns the offset of {@link #from} in the source. */
    abstract long startOffset();

    /** Returns the place of {@link #from}, which the caller must not change. */
    abstract Place startPlace();

    /** Returns how many of the source's units a range of the array took. */
    abstract long sourceLength(int first, int last);

    /** Returns the source's encoding, or null if it was chars. */
    abstract @Nullable Charset charset();
}
