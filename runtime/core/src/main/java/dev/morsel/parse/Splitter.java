package dev.morsel.parse;

/** Finds one record after another in a source, and matches it. */
interface Splitter {
    /**
     * Matches the next record, or returns false: at the end of the source, or until more is fed.
     *
     * @throws ParseException for a bad record
     */
    boolean advance();
}
