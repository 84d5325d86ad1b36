package dev.morsel.processor.layout;

import dev.morsel.processor.model.Declaration;

/** A message with the values of its header. */
public record MessageLayout(
        Declaration type, int templateId, int schemaId, int version, boolean bigEndian, Block block) {
    /** The size of the standard header. */
    public static final int HEADER_SIZE = 8;
}
