package dev.morsel.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Generates an encoder, a decoder and a view for a record or a Kotlin data class. The bytes are Simple Binary Encoding
 * 1.0: an 8-byte header, then fixed fields, groups and variable data, each kind in declaration order.
 *
 * <pre>{@code
 * @Message(id = 1)
 * record Order(long id, @Length(8) String symbol, String note) {}
 *
 * int length = new OrderEncoder().encode(buffer, 0, order);
 * OrderView view = new OrderDecoder().wrap(buffer, 0, length);
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Message {
    /** The template id, from 0 to 65534, which no other message of the schema has. */
    int id();

    /** The size of the fixed fields with padding after them, or 0 for no padding. */
    int blockLength() default 0;
}
