package dev.morsel.processor.layout;

import dev.morsel.processor.model.Component;
import dev.morsel.processor.model.Reporter;
import dev.morsel.processor.model.Site;
import dev.morsel.processor.model.ValueType;
import dev.morsel.processor.model.ValueType.EnumConstant;
import dev.morsel.processor.model.ValueType.EnumType;
import dev.morsel.processor.model.ValueType.Primitive;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Chooses and checks the wire type of a scalar. After an error it gives a stand-in, so that checking goes on. */
final class Forms {
    private static final Set<WirePrimitive> ENUM_TYPES = EnumSet.of(
            WirePrimitive.CHAR,
            WirePrimitive.U8,
            WirePrimitive.U16,
            WirePrimitive.I8,
            WirePrimitive.I16,
            WirePrimitive.I32);

    private final Reporter reporter;

    Forms(Reporter reporter) {
        this.reporter = reporter;
    }

    static WirePrimitive natural(Primitive type) {
        return switch (type) {
            case BOOLEAN -> WirePrimitive.U8;
            case BYTE -> WirePrimitive.I8;
            case SHORT -> WirePrimitive.I16;
            case CHAR -> WirePrimitive.CHAR;
            case INT -> WirePrimitive.I32;
            case LONG -> WirePrimitive.I64;
            case FLOAT -> WirePrimitive.F32;
            case DOUBLE -> WirePrimitive.F64;
        };
    }

    /** Returns the form of {@code type}, which is that of the component or of its elements. */
    Form.Scalar scalar(Component component, ValueType type) {
        Optional<WirePrimitive> chosen = component.wire().type().map(WirePrimitive::of);
        if (type instanceof ValueType.SetOf set) {
            if (component.wire().nullValue().isPresent()) {
                error(component.site(), "bad-null-value", "is a set, which is absent when empty; remove @NullValue");
            }
            return new Form.Scalar(type, bits(component.site(), set.element(), chosen), 0);
        }
        WirePrimitive wire = type instanceof EnumType enumType
                ? codes(component.site(), enumType, chosen)
                : number(component.site(), type, chosen);
        Form.Scalar scalar = new Form.Scalar(type, wire, nullValue(component, type, wire));
        if (type instanceof EnumType enumType) {
            checkCodes(enumType, scalar);
        }
        return scalar;
    }

    private WirePrimitive number(Site site, ValueType type, Optional<WirePrimitive> chosen) {
        Form.Scalar plain = new Form.Scalar(type, WirePrimitive.I64, 0);
        WirePrimitive natural = natural(plain.raw());
        WirePrimitive wire = chosen.orElse(natural);
        String java = plain.raw().name().toLowerCase(Locale.ROOT);
        if (wire != natural && (natural.isFloating() || type == Primitive.BOOLEAN)) {
            error(site, "bad-wire-type", "is a " + java + ", which has only one form; remove @Wire");
            return natural;
        }
        if (type == ValueType.Time.INSTANT && wire.size() < Long.BYTES) {
            error(site, "bad-wire-type", "is an Instant, whose nanoseconds since 1970 need 64 bits; remove @Wire");
            return natural;
        }
        if (!plain.javaRange().holds(wire.min()) || !plain.javaRange().holds(wire.max())) {
            String problem = type == ValueType.Time.LOCAL_DATE
                    ? "is a LocalDate, whose days since 1970 must fit in I32; remove @Wire, or use a narrower one"
                    : "is read as " + java + ", which cannot hold every " + wire + "; use a wider Java type";
            error(site, "bad-wire-type", problem);
            return natural;
        }
        return wire;
    }

    private long nullValue(Component component, ValueType type, WirePrimitive wire) {
        Optional<Long> chosen = component.wire().nullValue();
        if (chosen.isEmpty()) {
            return wire.nullValue();
        }
        long value = chosen.get();
        if (!wire.holds(value) || (type == Primitive.BOOLEAN && value < 2)) {
            error(component.site(), "bad-null-value", "cannot have the null value " + value + " as " + wire);
            return wire.nullValue();
        }
        return wire.isFloating() ? wire.bitsOf((double) value) : value;
    }

    private WirePrimitive codes(Site site, EnumType type, Optional<WirePrimitive> chosen) {
        WirePrimitive wire = chosen.or(() -> type.wire().map(WirePrimitive::of)).orElse(WirePrimitive.U8);
        if (!ENUM_TYPES.contains(wire)) {
            error(
                    site,
                    "bad-wire-type",
                    "is an enum, which SBE cannot write as " + wire + "; use one of " + ENUM_TYPES);
            return WirePrimitive.I32;
        }
        return wire;
    }

    private void checkCodes(EnumType type, Form.Scalar scalar) {
        checkDistinct(type);
        WirePrimitive wire = scalar.wire();
        for (EnumConstant constant : type.constants()) {
            String has = "has the code " + constant.code();
            if (constant.code() == scalar.nullValue()) {
                error(
                        constant.site(),
                        "null-code",
                        has + ", which is the null value of its " + wire + "; give it another @Code");
            } else if (wire == WirePrimitive.CHAR && (constant.code() < ' ' || constant.code() > '~')) {
                error(constant.site(), "bad-code", has + ", which is not printable ASCII; give it another @Code");
            } else if (!wire.holds(constant.code())) {
                error(
                        constant.site(),
                        "bad-code",
                        has + ", which " + wire + " cannot hold; give the enum a wider @Wire");
            }
        }
        List<EnumConstant> fallbacks =
                type.constants().stream().filter(EnumConstant::isFallback).toList();
        if (fallbacks.size() > 1) {
            error(
                    fallbacks.get(1).site(),
                    "bad-code",
                    "is a @Fallback, and so is " + fallbacks.get(0).name() + "; keep one");
        }
    }

    private WirePrimitive bits(Site site, EnumType type, Optional<WirePrimitive> chosen) {
        checkDistinct(type);
        int highest =
                type.constants().stream().mapToInt(EnumConstant::code).max().orElse(0);
        WirePrimitive wire = chosen.or(() -> type.wire().map(WirePrimitive::of))
                .or(() -> Stream.of(WirePrimitive.U8, WirePrimitive.U16, WirePrimitive.U32)
                        .filter(each -> highest < each.size() * Byte.SIZE)
                        .findFirst())
                .orElse(WirePrimitive.U64);
        if (!wire.isUnsigned()) {
            error(site, "bad-wire-type", "is a set, which SBE cannot write as " + wire + "; use U8, U16, U32 or U64");
            return WirePrimitive.U64;
        }
        for (EnumConstant constant : type.constants()) {
            if (constant.code() < 0 || constant.code() >= wire.size() * Byte.SIZE) {
                error(
                        constant.site(),
                        "bad-code",
                        "is bit " + constant.code() + " of " + site + ", but " + wire + " has bits 0 to "
                                + (wire.size() * Byte.SIZE - 1));
            }
        }
        return wire;
    }

    private void checkDistinct(EnumType type) {
        if (type.constants().isEmpty()) {
            error(Site.of(type.name()), "no-wire-form", "has no constants; add one");
        }
        Map<Integer, EnumConstant> owners = new HashMap<>();
        for (EnumConstant constant : type.constants()) {
            EnumConstant owner = owners.putIfAbsent(constant.code(), constant);
            if (owner != null) {
                error(
                        constant.site(),
                        "duplicate-code",
                        "has the code " + constant.code() + ", and so has " + owner.name() + "; give it another @Code");
            }
        }
    }

    private void error(Site site, String tag, String predicate) {
        reporter.error(site, tag, site + " " + predicate);
    }
}
