package dev.morsel.processor.source;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.morsel.bytes.Slice;
import dev.morsel.processor.model.QualifiedName;
import dev.morsel.processor.model.ValueType;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;

/** The model's types as JavaPoet names them. */
public final class JavaTypes {
    public static final ClassName SLICE = ClassName.get(Slice.class);

    private JavaTypes() {}

    /**
     * Initialises JavaPoet's names, which must be done before several threads use them: a class and its superclass need
     * each other to initialise, so two threads could wait for each other.
     */
    public static void initialize() {
        requireNonNull(SLICE);
    }

    /** Returns code in which {@link TypeText} names the classes. */
    public static CodeBlock code(String text) {
        CodeBlock.Builder code = CodeBlock.builder();
        int copied = 0;
        for (int at; (at = text.indexOf(TypeText.START, copied)) >= 0; ) {
            int middle = text.indexOf(TypeText.AFTER_PACKAGE, at);
            int end = text.indexOf(TypeText.END, middle);
            List<String> names = List.of(text.substring(middle + 1, end).split("\\.", -1));
            code.add("$L$T", text.substring(copied, at), of(new QualifiedName(text.substring(at + 1, middle), names)));
            copied = end + 1;
        }
        return code.add("$L", text.substring(copied)).build();
    }

    /** Returns a user's class. */
    public static ClassName of(QualifiedName name) {
        List<String> names = name.simpleNames();
        return ClassName.get(
                name.packageName(), names.get(0), names.stream().skip(1).toArray(String[]::new));
    }

    /** Returns a type as a record declares it, without any wrapper. */
    public static TypeName of(ValueType type) {
        if (type instanceof ValueType.Primitive primitive) {
            return switch (primitive) {
                case BOOLEAN -> TypeName.BOOLEAN;
                case BYTE -> TypeName.BYTE;
                case SHORT -> TypeName.SHORT;
                case CHAR -> TypeName.CHAR;
                case INT -> TypeName.INT;
                case LONG -> TypeName.LONG;
                case FLOAT -> TypeName.FLOAT;
                case DOUBLE -> TypeName.DOUBLE;
            };
        } else if (type instanceof ValueType.Text text) {
            return switch (text) {
                case STRING -> ClassName.get(String.class);
                case BYTE_ARRAY -> ArrayTypeName.of(TypeName.BYTE);
                case SLICE -> SLICE;
            };
        } else if (type instanceof ValueType.Time time) {
            return time == ValueType.Time.INSTANT ? ClassName.get(Instant.class) : ClassName.get(LocalDate.class);
        } else if (type instanceof ValueType.EnumType enumType) {
            return of(enumType.name());
        } else if (type instanceof ValueType.Reference reference) {
            return of(reference.name());
        } else if (type instanceof ValueType.UserType userType) {
            return of(userType.name());
        } else if (type instanceof ValueType.ListOf list) {
            return ParameterizedTypeName.get(
                    ClassName.get(List.class), of(list.element()).box());
        } else if (type instanceof ValueType.ArrayOf array) {
            return ArrayTypeName.of(of(array.element()));
        } else if (type instanceof ValueType.SetOf set) {
            return ParameterizedTypeName.get(ClassName.get(Set.class), of(set.element()));
        }
        // An unsupported type has been reported, and nothing that uses it is written.
        return ClassName.OBJECT;
    }

    /** Returns the class generated for a declaration: {@code generated(name, "Parser")}. */
    public static ClassName generated(QualifiedName name, String suffix) {
        return of(name.generated(suffix));
    }

    /** Returns the view interface of a declaration. */
    public static ClassName view(QualifiedName name) {
        return generated(name, "View");
    }
}
