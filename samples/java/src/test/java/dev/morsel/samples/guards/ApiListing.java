package dev.morsel.samples.guards;

import static java.util.stream.Collectors.joining;

import java.lang.annotation.Retention;
import java.lang.annotation.Target;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes what users can see of types: a type's name, then an indented line for each thing that it promises. */
final class ApiListing {
    private static final String INDENT = "  ";
    private static final int SHOWN = Modifier.PROTECTED | Modifier.STATIC | Modifier.ABSTRACT | Modifier.FINAL;

    private ApiListing() {}

    static String of(Stream<Class<?>> types) {
        return types.filter(ApiListing::isVisible)
                .sorted(Comparator.comparing(Class::getName))
                .map(type -> promises(type)
                        .map(line -> INDENT + line.replaceAll("\\bjava\\.lang\\.(?=[A-Z])", "") + "\n")
                        .collect(joining("", type.getName() + "\n", "")))
                .collect(joining("\n"));
    }

    /** Returns the entries of one listing that another lacks, each with its type's name. */
    static List<String> missing(String listing, String from) {
        List<String> entries = entries(listing);
        entries.removeAll(entries(from));
        return entries;
    }

    private static List<String> entries(String listing) {
        List<String> entries = new ArrayList<>();
        String type = "";
        for (String line : listing.lines().toList()) {
            if (line.startsWith(INDENT)) {
                entries.add(type + ": " + line.strip());
            } else {
                type = line;
            }
        }
        return entries;
    }

    private static boolean isVisible(Class<?> type) {
        return isVisible(type.getModifiers())
                && !type.getPackageName().contains(".internal.")
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static Stream<String> promises(Class<?> type) {
        Stream<String> declaration = Stream.of(kind(type) + variables(type.getTypeParameters()));
        Stream<String> supertypes = Stream.concat(
                        Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(supertype ->
                        !(supertype instanceof Class<?> plain) || (isVisible(plain) && plain != Object.class))
                .map(supertype -> "is " + supertype.getTypeName());
        Stream<String> annotations = Stream.concat(
                Stream.ofNullable(type.getAnnotation(Retention.class))
                        .map(retention -> "retained in " + retention.value()),
                Stream.ofNullable(type.getAnnotation(Target.class))
                        .flatMap(target -> Stream.of(target.value()))
                        .map(target -> "annotates " + target));
        Stream<String> constructors = Stream.of(type.getDeclaredConstructors())
                .filter(ApiListing::isShown)
                .map(ApiListing::describe)
                .sorted();
        Stream<String> members = members(type)
                .sorted(Comparator.comparing(Member::getName).thenComparing(ApiListing::describe))
                .map(ApiListing::describe)
                .distinct();
        return Stream.of(declaration, supertypes.sorted(), annotations, constructors, members)
                .flatMap(lines -> lines);
    }

    /** A hidden supertype's members show through, so they are listed as the type's own. */
    private static Stream<Member> members(Class<?> type) {
        Stream<Member> inherited = Stream.concat(
                        Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .filter(supertype -> !isVisible(supertype))
                .flatMap(ApiListing::members)
                .filter(member -> Modifier.isPublic(member.getModifiers()) || !Modifier.isFinal(type.getModifiers()));
        Stream<Member> own = Stream.concat(Stream.of(type.getDeclaredFields()), Stream.of(type.getDeclaredMethods()));
        return Stream.concat(own.filter(ApiListing::isShown), inherited);
    }

    private static boolean isShown(Member member) {
        return isVisible(member.getModifiers()) && !member.isSynthetic();
    }

    private static String kind(Class<?> type) {
        if (type.isAnnotation() || type.isEnum() || type.isRecord()) {
            return type.isAnnotation() ? "annotation" : type.isEnum() ? "enum" : "record";
        }
        return (type.isSealed() ? "sealed " : "")
                + (type.isInterface() ? "interface" : modifiers(type.getModifiers()) + "class");
    }

    private static String describe(Member member) {
        String modifiers = modifiers(member.getModifiers());
        if (member instanceof Field field) {
            return modifiers + name(field.getAnnotatedType()) + " " + field.getName() + constant(field);
        }
        Executable executable = (Executable) member;
        String parameters = Stream.of(executable.getAnnotatedParameterTypes())
                .map(ApiListing::name)
                .collect(joining(", "));
        String signature = "(" + (executable.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters) + ")"
                + Stream.of(executable.getGenericExceptionTypes())
                        .map(thrown -> " throws " + thrown.getTypeName())
                        .sorted()
                        .collect(joining());
        String start = (modifiers + variables(executable.getTypeParameters()) + " ")
                .replace("  ", " ")
                .stripLeading();
        if (executable instanceof Method method) {
            Object fallback = method.getDefaultValue();
            return start + name(method.getAnnotatedReturnType()) + " " + method.getName() + signature
                    + (fallback == null ? "" : " default " + Arrays.deepToString(new Object[] {fallback}));
        }
        return start + "new" + signature;
    }

    /** Users' compilers copy a constant's value into their classes. */
    private static String constant(Field field) {
        boolean copied = Modifier.isStatic(field.getModifiers())
                && Modifier.isFinal(field.getModifiers())
                && (field.getType().isPrimitive() || field.getType() == String.class);
        try {
            return copied && field.trySetAccessible() ? " = " + field.get(null) : "";
        } catch (IllegalAccessException e) {
            throw new LinkageError(field.toString(), e);
        }
    }

    private static String modifiers(int modifiers) {
        return (Modifier.toString(modifiers & SHOWN) + " ").stripLeading();
    }

    private static String variables(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Stream.of(variables)
                        .map(variable -> variable.getName()
                                + Stream.of(variable.getBounds())
                                        .filter(bound -> !Objects.equals(bound, Object.class))
                                        .map(Type::getTypeName)
                                        .map(bound -> " extends " + bound)
                                        .collect(joining()))
                        .collect(joining(", ", "<", ">"));
    }

    private static String name(AnnotatedType type) {
        return (type.isAnnotationPresent(Nullable.class) ? "@Nullable " : "")
                + type.getType().getTypeName();
    }
}
