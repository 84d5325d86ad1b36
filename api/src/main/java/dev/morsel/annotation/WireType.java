package dev.morsel.annotation;

/** The integer types of Simple Binary Encoding. */
public enum WireType {
    /** Unsigned, 8 bits. */
    U8,
    /** Unsigned, 16 bits. */
    U16,
    /** Unsigned, 32 bits. */
    U32,
    /** Unsigned, 64 bits. */
    U64,
    /** Signed, 8 bits. */
    I8,
    /** Signed, 16 bits. */
    I16,
    /** Signed, 32 bits. */
    I32,
    /** Signed, 64 bits. */
    I64,
    /** A character of one byte. */
    CHAR
}
