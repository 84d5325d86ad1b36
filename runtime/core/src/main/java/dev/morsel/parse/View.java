package dev.morsel.parse;

/**
 * A record's components, read in place from parsed input or an encoded message. Each generated view declares its own
 * accessors and {@code toRecord()}.
 *
 * <p>A view is reused: it is valid until its parser parses again or its decoder wraps again. A view or slice from an
 * accessor is valid until that accessor is next called on the same parent.
 */
public interface View {}
