package dev.morsel.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The layout of an {@code Instant} or {@code LocalDate} component, where it is not ISO-8601. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.RECORD_COMPONENT, ElementType.FIELD, ElementType.METHOD, ElementType.PARAMETER})
public @interface Format {
    /** A pattern in the letters of {@code DateTimeFormatter}, with English names: {@code dd/MMM/yyyy:HH:mm:ss Z}. */
    String value();
}
