package dev.morsel.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** How the input spells an enum constant, where that is not its name. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.FIELD)
public @interface Token {
    /** One spelling, or several. */
    String[] value();

    /** Whether ASCII letters match in either case. */
    boolean ignoreCase() default false;
}
