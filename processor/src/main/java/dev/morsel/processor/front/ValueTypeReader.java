package dev.morsel.processor.front;

import dev.morsel.processor.model.Component.Wrapper;
import dev.morsel.processor.model.QualifiedName;
import dev.morsel.processor.model.Site;
import dev.morsel.processor.model.ValueType;
import dev.morsel.processor.model.ValueType.Primitive;
import dev.morsel.processor.model.ValueType.Unsupported;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.ElementFilter;

/** Reads the types of one declaration's components. */
final class ValueTypeReader {
    private static final List<String> FACTORIES = List.of("parse", "valueOf", "of", "fromString");
    private static final Map<String, Primitive> BOXES = Map.of(
            "java.lang.Boolean", Primitive.BOOLEAN,
            "java.lang.Byte", Primitive.BYTE,
            "java.lang.Short", Primitive.SHORT,
            "java.lang.Character", Primitive.CHAR,
            "java.lang.Integer", Primitive.INT,
            "java.lang.Long", Primitive.LONG,
            "java.lang.Float", Primitive.FLOAT,
            "java.lang.Double", Primitive.DOUBLE);
    private static final Map<String, Primitive> OPTIONALS = Map.of(
            "java.util.OptionalInt", Primitive.INT,
            "java.util.OptionalLong", Primitive.LONG,
            "java.util.OptionalDouble", Primitive.DOUBLE);

    private final PackageElement home;
    private final Function<TypeElement, QualifiedName> names;

    /** A type, and how it says "absent". */
    record Wrapped(ValueType type, Wrapper wrapper) {}

    /** Reads types as code in {@code home} sees them; {@code names} is told of each user's type that is met. */
    ValueTypeReader(PackageElement home, Function<TypeElement, QualifiedName> names) {
        this.home = home;
        this.names = names;
    }

    Wrapped read(TypeMirror type, boolean isNullable) {
        String name = className(type);
        Primitive optional = OPTIONALS.get(name);
        if (optional != null) {
            return new Wrapped(optional, Wrapper.OPTIONAL_PRIMITIVE);
        }
        if (name.equals("java.util.Optional")) {
            return new Wrapped(argument(type, this::plain), Wrapper.OPTIONAL);
        }
        boolean mayBeNull =
                BOXES.containsKey(name) || (isNullable && !type.getKind().isPrimitive());
        return new Wrapped(plain(type), mayBeNull ? Wrapper.NULLABLE : Wrapper.NONE);
    }

    private ValueType plain(TypeMirror type) {
        if (type.getKind() == TypeKind.ERROR) {
            throw new UnresolvedException("the type " + type);
        }
        if (type.getKind().isPrimitive()) {
            return Primitive.valueOf(type.getKind().name());
        }
        if (type instanceof ArrayType array) {
            TypeKind kind = array.getComponentType().getKind();
            if (kind == TypeKind.BYTE) {
                return ValueType.Text.BYTE_ARRAY;
            }
            return kind.isPrimitive()
                    ? new ValueType.ArrayOf(Primitive.valueOf(kind.name()))
                    : new Unsupported(type + " is an array of objects; use a List");
        }
        if (!(type instanceof DeclaredType declared)) {
            return new Unsupported(type + " is not a class; name the type itself");
        }
        String name = className(type);
        return switch (name) {
            case "java.lang.String" -> ValueType.Text.STRING;
            case "dev.morsel.bytes.Slice" -> ValueType.Text.SLICE;
            case "java.time.Instant" -> ValueType.Time.INSTANT;
            case "java.time.LocalDate" -> ValueType.Time.LOCAL_DATE;
            case "java.util.List" -> argument(type, this::list);
            case "java.util.Set" -> argument(type, this::set);
            default -> BOXES.containsKey(name) ? BOXES.get(name) : usersOwn((TypeElement) declared.asElement());
        };
    }

    private ValueType list(TypeMirror elementType) {
        ValueType element = plain(elementType);
        if (element instanceof ValueType.ListOf
                || element instanceof ValueType.ArrayOf
                || element instanceof ValueType.SetOf) {
            return new Unsupported("a List cannot hold " + elementType + "; put that in a record of its own");
        }
        return element instanceof Unsupported ? element : new ValueType.ListOf(element);
    }

    private ValueType set(TypeMirror elementType) {
        return plain(elementType) instanceof ValueType.EnumType element
                ? new ValueType.SetOf(element)
                : new Unsupported("a Set holds only the constants of an enum; use a List of " + elementType);
    }

    private static ValueType argument(TypeMirror type, Function<TypeMirror, ValueType> reader) {
        List<? extends TypeMirror> arguments = ((DeclaredType) type).getTypeArguments();
        if (arguments.isEmpty()) {
            return new Unsupported(type + " is a raw type; say what it holds");
        }
        TypeMirror argument = arguments.get(0);
        return reader.apply(
                argument instanceof WildcardType wildcard && wildcard.getExtendsBound() != null
                        ? wildcard.getExtendsBound()
                        : argument);
    }

    private ValueType usersOwn(TypeElement type) {
        String name = type.getSimpleName().toString();
        if (Shapes.isPrivate(type)) {
            return new Unsupported(name + " is private, so generated code cannot reach it; remove the modifier");
        }
        if (type.getKind() == ElementKind.ENUM) {
            return enumType(type);
        }
        if (Shapes.isAnnotated(type)) {
            Optional<String> fault = Shapes.fault(type);
            return fault.isPresent()
                    ? new Unsupported(name + " " + fault.get())
                    : new ValueType.Reference(names.apply(type));
        }
        if (!type.getTypeParameters().isEmpty()) {
            return new Unsupported(name + " is generic; a component may be a List, a Set of an enum or an Optional,"
                    + " but none of them holds an Optional");
        }
        for (String factory : FACTORIES) {
            if (ElementFilter.methodsIn(type.getEnclosedElements()).stream()
                    .anyMatch(method -> isFactory(method, factory, type))) {
                return new ValueType.UserType(names.apply(type), Optional.of(factory));
            }
        }
        if (isInstantiable(type)
                && ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
                        .anyMatch(this::takesText)) {
            return new ValueType.UserType(names.apply(type), Optional.empty());
        }
        return new Unsupported(name + " has no grammar and no wire form; annotate it with @Grammar, @Struct or @Group,"
                + " or for a grammar give it a static parse, valueOf, of or fromString, or a String constructor,"
                + " that the record's package can call");
    }

    private static boolean isInstantiable(TypeElement type) {
        boolean isInner = type.getKind() == ElementKind.CLASS
                && type.getNestingKind().isNested()
                && !type.getModifiers().contains(Modifier.STATIC);
        return !isInner && !type.getModifiers().contains(Modifier.ABSTRACT);
    }

    private boolean isFactory(ExecutableElement method, String name, TypeElement type) {
        return method.getSimpleName().contentEquals(name)
                && method.getModifiers().contains(Modifier.STATIC)
                && type.getQualifiedName().contentEquals(className(method.getReturnType()))
                && takesText(method);
    }

    private boolean takesText(ExecutableElement method) {
        Set<Modifier> modifiers = method.getModifiers();
        boolean isReachable = modifiers.contains(Modifier.PUBLIC)
                || (!modifiers.contains(Modifier.PRIVATE)
                        && Shapes.packageOf(method).equals(home));
        return isReachable
                && method.getParameters().size() == (method.isVarArgs() ? 2 : 1)
                && Set.of("java.lang.String", "java.lang.CharSequence")
                        .contains(className(method.getParameters().get(0).asType()));
    }

    private ValueType enumType(TypeElement type) {
        QualifiedName name = names.apply(type);
        List<ValueType.EnumConstant> constants = new ArrayList<>();
        for (Element element : type.getEnclosedElements()) {
            if (element.getKind() == ElementKind.ENUM_CONSTANT) {
                String constant = element.getSimpleName().toString();
                Annotations annotations = Annotations.on(element);
                Optional<Annotations.Values> token = annotations.get("Token");
                constants.add(new ValueType.EnumConstant(
                        constant,
                        token.map(values -> values.strings("value")).orElse(List.of(constant)),
                        token.map(values -> values.flag("ignoreCase")).orElse(false),
                        annotations.value("Code", Integer.class).orElse(constants.size()),
                        annotations.has("Fallback"),
                        Site.of(name).member(constant)));
            }
        }
        return new ValueType.EnumType(
                name, List.copyOf(constants), Annotations.on(type).wire(), Shapes.isPublic(type));
    }

    private static String className(TypeMirror type) {
        return type.getKind() == TypeKind.DECLARED
                ? ((TypeElement) ((DeclaredType) type).asElement())
                        .getQualifiedName()
                        .toString()
                : "";
    }
}
