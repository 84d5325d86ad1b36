package dev.morsel.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A record of fixed size: an SBE composite inside a message. It also gets an encoder and a decoder of its own, with no
 * header, for arrays of fixed records and for foreign headers.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Struct {
    /** The byte order of the struct's own flyweights. Inside a message, the message's order holds. */
    boolean bigEndian() default false;
}
