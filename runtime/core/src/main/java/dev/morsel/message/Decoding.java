package dev.morsel.message;

import java.util.NoSuchElementException;

/** For generated decoders and dispatchers: their checks and failures. */
public final class Decoding {
    private Decoding() {}

    /** Checks that the range which the caller gave lies in its buffer, and holds a message's header. */
    public static void checkHeader(int offset, int length, int capacity, String schema) {
        if ((offset | length) < 0 || length > capacity - offset) {
            throw outside(offset, length, capacity, schema);
        }
        if (length < Long.BYTES) {
            throw truncated(Long.BYTES, 0, length, schema);
        }
    }

    /** Refuses the header that an encoder leaves until {@code finish()}. */
    public static void checkFinished(int schemaId, int templateId, String message) {
        if ((schemaId & templateId) == (char) Encoding.UNFINISHED) {
            throw new MessageException(message, 0, "the message is unfinished: its encoder's finish() was not called");
        }
    }

    /** Returns the failure for a header with other ids than those of {@code message}. */
    static MessageException otherMessage(
            String message, int schemaId, int templateId, int foundSchemaId, int foundTemplateId) {
        checkFinished(foundSchemaId, foundTemplateId, message);
        boolean isSwapped = foundSchemaId == Character.reverseBytes((char) schemaId)
                && foundTemplateId == Character.reverseBytes((char) templateId);
        return new MessageException(
                message,
                foundTemplateId != templateId ? 2 : 4,
                "expected schema " + schemaId + " and template " + templateId + ", but the header has schema "
                        + foundSchemaId + " and template " + foundTemplateId
                        + (isSwapped ? "; was it written in the other byte order?" : ""));
    }

    /** Returns the failure for a code that no constant of an enum has. */
    static MessageException unknownCode(int code, int nullCode, int offset, String field) {
        return new MessageException(
                field,
                offset,
                code == nullCode
                        ? "it was not set: its code is the null value, " + code
                        : "no constant has the code " + code + "; mark one with @Fallback to accept such codes");
    }

    /** Refuses to read a field that is absent. */
    public static void checkPresent(boolean isPresent, String field) {
        if (!isPresent) {
            throw new NoSuchElementException(field + " is absent");
        }
    }

    static MessageException outside(int offset, int length, int capacity, String message) {
        return new MessageException(
                message, 0, length + " bytes at offset " + offset + " are not within a buffer of " + capacity);
    }

    static MessageException truncated(long size, int offset, int left, String field) {
        return new MessageException(
                field, offset, "truncated: " + size + " bytes are needed, but " + left + " are left");
    }

    static MessageException shortBlock(int blockLength, int needed, int offset, String field) {
        return new MessageException(
                field, offset, "the block length is " + blockLength + ", but the fields take " + needed + " bytes");
    }
}
