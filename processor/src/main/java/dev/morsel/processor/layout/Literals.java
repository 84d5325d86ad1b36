package dev.morsel.processor.layout;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.morsel.processor.model.Component;
import dev.morsel.processor.model.ValueType;
import dev.morsel.processor.model.ValueType.Primitive;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.Optional;

/** Reads the text of a {@code @Constant} or {@code @Default} as a value of its field. */
final class Literals {
    private Literals() {}

    /** Returns the value, or none if the field cannot hold it. */
    static Optional<Literal> parse(String text, Component component, Form form) {
        if (form instanceof Form.Chars chars) {
            int length = text.getBytes(UTF_8).length;
            boolean fits = chars.isText() ? length <= chars.size() && text.indexOf(0) < 0 : length == chars.size();
            return fits ? Optional.of(new Literal(0, text)) : Optional.empty();
        }
        if (!(form instanceof Form.Scalar scalar)) {
            return Optional.empty();
        }
        try {
            long number = number(text, component.text(), scalar);
            return number >= scalar.min() && scalar.wire().holds(number)
                    ? Optional.of(new Literal(number, text))
                    : Optional.empty();
        } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
            return Optional.empty();
        }
    }

    private static long number(String text, Component.TextOptions options, Form.Scalar scalar) {
        ValueType type = scalar.type();
        if (type instanceof ValueType.EnumType enumType) {
            return enumType.constants().stream()
                    .filter(constant -> constant.name().equals(text))
                    .findFirst()
                    .orElseThrow(IllegalArgumentException::new)
                    .code();
        }
        if (type instanceof ValueType.Time time) {
            return time(text, options.format(), time);
        }
        if (type == Primitive.BOOLEAN && (text.equals("true") || text.equals("false"))) {
            return text.equals("true") ? 1 : 0;
        }
        if (type == Primitive.CHAR && text.length() == 1) {
            return text.charAt(0);
        }
        if (type == Primitive.BOOLEAN || type == Primitive.CHAR || type instanceof ValueType.SetOf) {
            throw new IllegalArgumentException();
        }
        if (scalar.wire().isFloating()) {
            return scalar.wire().bitsOf(type == Primitive.FLOAT ? Float.parseFloat(text) : Double.parseDouble(text));
        }
        BigInteger value = options.scale().isPresent() && text.matches("[-+]?[0-9.]+")
                ? new BigDecimal(text)
                        .movePointRight(Math.min(options.scale().get(), 18))
                        .toBigIntegerExact()
                : new BigInteger(text, options.radix().orElse(10));
        return scalar.wire() == WirePrimitive.U64 && value.signum() > 0 && value.bitLength() == Long.SIZE
                ? value.longValue()
                : value.longValueExact();
    }

    private static long time(String text, Optional<String> pattern, ValueType.Time type) {
        boolean isDate = type == ValueType.Time.LOCAL_DATE;
        TemporalAccessor parsed = pattern.map(letters -> DateTimeFormatter.ofPattern(letters, Locale.ENGLISH))
                .orElse(isDate ? DateTimeFormatter.ISO_LOCAL_DATE : DateTimeFormatter.ISO_OFFSET_DATE_TIME)
                .withZone(ZoneOffset.UTC)
                .parse(text);
        return isDate
                ? LocalDate.from(parsed).toEpochDay()
                : Duration.between(Instant.EPOCH, Instant.from(parsed)).toNanos();
    }
}
