package dev.morsel.processor.front;

import static java.util.Objects.requireNonNull;

import dev.morsel.processor.model.QualifiedName;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;

/** Tells what kind of type an element is, and whether generated code can use it. */
final class Shapes {
    /** The annotations that make a type a declaration. */
    static final List<String> DECLARING = List.of("Grammar", "Message", "Struct", "Group", "Schema");

    private Shapes() {}

    static QualifiedName nameOf(TypeElement type) {
        List<String> names = new ArrayList<>();
        nesting(type).forEach(level -> names.add(0, level.getSimpleName().toString()));
        return new QualifiedName(packageOf(type).getQualifiedName().toString(), names);
    }

    /** Returns the type and the types around it, from the inside out. */
    static List<TypeElement> nesting(TypeElement type) {
        List<TypeElement> levels = new ArrayList<>();
        for (Element level = type; level instanceof TypeElement outer; level = level.getEnclosingElement()) {
            levels.add(outer);
        }
        return levels;
    }

    static PackageElement packageOf(Element element) {
        return element instanceof PackageElement found
                ? found
                : packageOf(requireNonNull(element.getEnclosingElement()));
    }

    static boolean isPublic(TypeElement type) {
        return nesting(type).stream().allMatch(level -> level.getModifiers().contains(Modifier.PUBLIC));
    }

    static boolean isPrivate(TypeElement type) {
        return nesting(type).stream().anyMatch(level -> level.getModifiers().contains(Modifier.PRIVATE));
    }

    static boolean isKotlin(TypeElement type) {
        return type.getAnnotationMirrors().stream()
                .anyMatch(mirror -> mirror.getAnnotationType().toString().equals("kotlin.Metadata"));
    }

    /** Kotlin's stubs may lack the modifier, so any Kotlin interface counts. */
    static boolean isSealedInterface(TypeElement type) {
        return type.getKind() == ElementKind.INTERFACE
                && (type.getModifiers().contains(Modifier.SEALED) || isKotlin(type));
    }

    static boolean isAnnotated(TypeElement type) {
        return DECLARING.stream().anyMatch(Annotations.on(type)::has);
    }

    static boolean isDeclaration(TypeElement type) {
        return isAnnotated(type) && fault(type).isEmpty();
    }

    /** Returns why an annotated type cannot be a declaration, as words that follow its name. */
    static Optional<String> fault(TypeElement type) {
        Annotations annotations = Annotations.on(type);
        boolean isSealed = isSealedInterface(type);
        boolean isRecord = type.getKind() == ElementKind.RECORD || Members.isDataClass(type) || Members.isObject(type);
        if (annotations.has("Schema") && !isSealed) {
            return Optional.of("is not a sealed interface, which @Schema needs");
        }
        for (String annotation : List.of("Message", "Struct", "Group")) {
            if (annotations.has(annotation) && !isRecord) {
                return Optional.of("is not a record or a Kotlin data class, which @" + annotation + " needs");
            }
        }
        if (!isSealed && !isRecord) {
            return Optional.of("is not a record, a Kotlin data class or a sealed interface, which @Grammar needs");
        }
        if (!type.getTypeParameters().isEmpty()) {
            return Optional.of("is generic, so the types of its components are not known; remove its type parameters");
        }
        if (isPrivate(type)) {
            return Optional.of("is private, or inside a private type, so generated code cannot reach it;"
                    + " remove the modifier");
        }
        return isRecord ? Members.fault(type) : Optional.empty();
    }
}
