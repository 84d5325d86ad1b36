package dev.morsel.processor.front;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/** Finds the components of a record or of a Kotlin data class. */
final class Members {
    private Members() {}

    /**
     * A component as the compiler shows it.
     *
     * @param elements all that may carry its annotations: field, parameter, accessor and component
     */
    record Member(String name, String getter, TypeMirror type, List<Element> elements) {}

    static List<Member> of(TypeElement type) {
        return type.getKind() == ElementKind.RECORD ? ofRecord(type) : ofDataClass(type);
    }

    static boolean isDataClass(TypeElement type) {
        return type.getKind() == ElementKind.CLASS
                && Shapes.isKotlin(type)
                && !componentTypes(type).isEmpty();
    }

    /** Returns whether it is a Kotlin {@code object}, which stands for a record with no components. */
    static boolean isObject(TypeElement type) {
        return type.getKind() == ElementKind.CLASS
                && Shapes.isKotlin(type)
                && field(type, "INSTANCE")
                        .filter(instance -> instance.getModifiers().contains(Modifier.STATIC))
                        .filter(instance -> erasure(instance.asType()).equals(type.toString()))
                        .isPresent();
    }

    /** Returns why Java cannot read or build a data class, as words that follow its name. */
    static Optional<String> fault(TypeElement type) {
        if (type.getKind() == ElementKind.RECORD
                || ofDataClass(type).size() == componentTypes(type).size()) {
            return Optional.empty();
        }
        return Optional.of("has a primary constructor or a property that Java cannot use;"
                + " make them public, and rename any property that is a Java keyword");
    }

    private static List<Member> ofRecord(TypeElement type) {
        List<Member> members = new ArrayList<>();
        for (RecordComponentElement component : type.getRecordComponents()) {
            String name = component.getSimpleName().toString();
            List<Element> elements = new ArrayList<>();
            field(type, name).ifPresent(elements::add);
            // ECJ may return null from getAccessor().
            getter(type, name).ifPresent(elements::add);
            elements.add(component);
            members.add(new Member(name, name, component.asType(), elements));
        }
        return members;
    }

    /** Returns the properties of the primary constructor that Java can read. */
    private static List<Member> ofDataClass(TypeElement type) {
        List<TypeMirror> types = componentTypes(type);
        List<VariableElement> fields = ElementFilter.fieldsIn(type.getEnclosedElements()).stream()
                .filter(field -> !field.getModifiers().contains(Modifier.STATIC))
                .toList();
        List<? extends VariableElement> parameters = primaryParameters(type, types);
        List<Member> members = new ArrayList<>();
        for (int i = 0; i < Math.min(parameters.size(), fields.size()); i++) {
            VariableElement parameter = parameters.get(i);
            // A class file may not name its parameters, but its fields are in their order.
            VariableElement field =
                    field(type, parameter.getSimpleName().toString()).orElse(fields.get(i));
            String name = field.getSimpleName().toString();
            TypeMirror componentType = types.get(i);
            getter(type, "get" + Character.toUpperCase(name.charAt(0)) + name.substring(1))
                    .or(() -> getter(type, name))
                    .ifPresent(getter -> members.add(new Member(
                            name,
                            getter.getSimpleName().toString(),
                            componentType,
                            List.of(field, parameter, getter))));
        }
        return members;
    }

    private static List<? extends VariableElement> primaryParameters(TypeElement type, List<TypeMirror> types) {
        List<String> wanted = types.stream().map(Members::erasure).toList();
        for (ExecutableElement constructor : ElementFilter.constructorsIn(type.getEnclosedElements())) {
            List<String> taken = constructor.getParameters().stream()
                    .map(parameter -> erasure(parameter.asType()))
                    .toList();
            if (taken.equals(wanted) && !constructor.getModifiers().contains(Modifier.PRIVATE)) {
                return constructor.getParameters();
            }
        }
        return List.of();
    }

    private static String erasure(TypeMirror type) {
        if (type instanceof ArrayType array) {
            return erasure(array.getComponentType()) + "[]";
        }
        return type instanceof DeclaredType declared
                ? declared.asElement().toString()
                : type.getKind().name();
    }

    private static List<TypeMirror> componentTypes(TypeElement type) {
        List<TypeMirror> types = new ArrayList<>();
        while (true) {
            Optional<ExecutableElement> next = getter(type, "component" + (types.size() + 1));
            if (next.isEmpty()) {
                return types;
            }
            types.add(next.get().getReturnType());
        }
    }

    static Optional<VariableElement> field(TypeElement type, String name) {
        return ElementFilter.fieldsIn(type.getEnclosedElements()).stream()
                .filter(field -> field.getSimpleName().contentEquals(name))
                .findFirst();
    }

    static Optional<ExecutableElement> getter(TypeElement type, String name) {
        return ElementFilter.methodsIn(type.getEnclosedElements()).stream()
                .filter(method -> method.getSimpleName().contentEquals(name)
                        && method.getParameters().isEmpty()
                        && !method.getModifiers().contains(Modifier.PRIVATE))
                .findFirst();
    }
}
