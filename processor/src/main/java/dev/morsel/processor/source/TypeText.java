package dev.morsel.processor.source;

import dev.morsel.bytes.Slice;
import dev.morsel.processor.model.QualifiedName;
import dev.morsel.processor.model.ValueType;
import java.util.List;
import java.util.Locale;

/**
 * Types as {@link Lines} name them. A class stands between marks, so that {@link Imports} can tell it from other text
 * once the file is whole. The marks are control characters, which are escaped wherever a user wrote them.
 */
public final class TypeText {
    static final char START = '\1';
    static final char AFTER_PACKAGE = '\2';
    static final char END = '\3';

    public static final String SLICE = of(Slice.class);
    public static final String STRING = of(String.class);

    private TypeText() {}

    /** Returns a top-level class of the JDK or of Morsel. */
    public static String of(Class<?> type) {
        return marked(type.getPackageName(), type.getSimpleName());
    }

    /** Returns a user's class, or a generated one. */
    public static String of(QualifiedName name) {
        return marked(name.packageName(), name.nestedName());
    }

    /** Returns a type as a record declares it, without any wrapper. */
    public static String of(ValueType type) {
        if (type instanceof ValueType.Primitive primitive) {
            return primitive.name().toLowerCase(Locale.ROOT);
        } else if (type instanceof ValueType.Text) {
            return type == ValueType.Text.STRING ? STRING : type == ValueType.Text.SLICE ? SLICE : "byte[]";
        } else if (type instanceof ValueType.Time) {
            return marked("java.time", type == ValueType.Time.INSTANT ? "Instant" : "LocalDate");
        } else if (type instanceof ValueType.EnumType enumType) {
            return of(enumType.name());
        } else if (type instanceof ValueType.Reference reference) {
            return of(reference.name());
        } else if (type instanceof ValueType.UserType userType) {
            return of(userType.name());
        } else if (type instanceof ValueType.ListOf list) {
            return of(List.class) + "<" + boxed(list.element()) + ">";
        } else if (type instanceof ValueType.ArrayOf array) {
            return of(array.element()) + "[]";
        } else if (type instanceof ValueType.SetOf set) {
            return marked("java.util", "Set") + "<" + of(set.element()) + ">";
        }
        // An unsupported type has been reported, and nothing that uses it is written.
        return of(Object.class);
    }

    /** Like {@link #of(ValueType)}, with the box in place of a primitive type. */
    public static String boxed(ValueType type) {
        if (!(type instanceof ValueType.Primitive primitive)) {
            return of(type);
        }
        String name = primitive.name().charAt(0) + of(type).substring(1);
        return marked("java.lang", name.equals("Int") ? "Integer" : name.equals("Char") ? "Character" : name);
    }

    /** Returns the view of a declaration. */
    public static String view(QualifiedName name) {
        return of(name.generated("View"));
    }

    private static String marked(String packageName, String nestedName) {
        return START + packageName + AFTER_PACKAGE + nestedName + END;
    }
}
