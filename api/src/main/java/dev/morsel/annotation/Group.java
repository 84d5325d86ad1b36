package dev.morsel.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A record that a message holds in a {@code List}: an entry of an SBE repeating group. On a list component, it shapes
 * that one group, in place of what the record says.
 *
 * <p>A group's header starts with the block length, as {@code U16}, and ends with the count.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.RECORD_COMPONENT, ElementType.FIELD, ElementType.METHOD, ElementType.PARAMETER})
public @interface Group {
    /** The type of the count: {@code U8}, {@code U16} or {@code U32}. */
    WireType count() default WireType.U16;

    /** Where the count stands in the group's header. */
    int countOffset() default 2;

    /** The size of an entry's fixed fields with padding after them, or 0 for no padding. */
    int blockLength() default 0;
}
