package dev.morsel.processor.front;

import dev.morsel.annotation.WireType;
import dev.morsel.processor.model.Declaration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.AnnotatedConstruct;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;

/** Morsel's annotations on an element, or on the several elements that make up a component. */
final class Annotations {
    static final String PACKAGE = "dev.morsel.annotation.";

    private final Map<String, AnnotationMirror> bySimpleName = new HashMap<>();

    Annotations(List<? extends Element> elements) {
        for (Element element : elements) {
            for (AnnotationMirror mirror : element.getAnnotationMirrors()) {
                if (mirror.getAnnotationType().asElement() instanceof TypeElement type
                        && type.getQualifiedName().toString().startsWith(PACKAGE)) {
                    bySimpleName.putIfAbsent(type.getSimpleName().toString(), mirror);
                }
            }
        }
    }

    static Annotations on(Element element) {
        return new Annotations(List.of(element));
    }

    /** Returns whether an annotation named {@code Nullable}, from any package, is on {@code construct}. */
    static boolean isNullable(AnnotatedConstruct construct) {
        return construct.getAnnotationMirrors().stream()
                .anyMatch(mirror ->
                        mirror.getAnnotationType().asElement().getSimpleName().contentEquals("Nullable"));
    }

    boolean has(String annotation) {
        return bySimpleName.containsKey(annotation);
    }

    Optional<Values> get(String annotation) {
        return Optional.ofNullable(bySimpleName.get(annotation)).map(Values::new);
    }

    /** Returns the {@code value} attribute of an annotation. */
    <T> Optional<T> value(String annotation, Class<T> type) {
        return get(annotation).map(values -> values.get("value", type));
    }

    Optional<WireType> wire() {
        return get("Wire").map(values -> values.wireType("value"));
    }

    Optional<Declaration.GroupOptions> group() {
        return get("Group")
                .map(values -> new Declaration.GroupOptions(
                        values.wireType("count"), values.integer("countOffset"), values.integer("blockLength")));
    }

    /** The attributes of one annotation, defaults included. */
    record Values(AnnotationMirror mirror) {
        <T> T get(String attribute, Class<T> type) {
            AnnotationValue value = written(attribute).orElseGet(() -> defaultOf(attribute));
            return cast(value, type);
        }

        int integer(String attribute) {
            return get(attribute, Integer.class);
        }

        boolean flag(String attribute) {
            return get(attribute, Boolean.class);
        }

        WireType wireType(String attribute) {
            return WireType.valueOf(
                    get(attribute, VariableElement.class).getSimpleName().toString());
        }

        List<String> strings(String attribute) {
            if (get(attribute, Object.class) instanceof List<?> values) {
                return values.stream()
                        .map(value -> cast((AnnotationValue) value, String.class))
                        .toList();
            }
            return List.of(get(attribute, String.class));
        }

        /** Returns the attribute if the source spells it out. */
        Optional<AnnotationValue> written(String attribute) {
            return mirror.getElementValues().entrySet().stream()
                    .filter(entry -> entry.getKey().getSimpleName().contentEquals(attribute))
                    .<AnnotationValue>map(Map.Entry::getValue)
                    .findFirst();
        }

        private AnnotationValue defaultOf(String attribute) {
            return ElementFilter.methodsIn(
                            mirror.getAnnotationType().asElement().getEnclosedElements())
                    .stream()
                    .filter(method -> method.getSimpleName().contentEquals(attribute))
                    .flatMap(method -> Stream.ofNullable(method.getDefaultValue()))
                    .findFirst()
                    .orElseThrow(this::unresolved);
        }

        private <T> T cast(AnnotationValue value, Class<T> type) {
            Object content = value.getValue();
            // javac gives a constant that it cannot resolve as this string; only a real one prints with quotes.
            if (!type.isInstance(content) || value.toString().equals("<error>")) {
                throw unresolved();
            }
            return type.cast(content);
        }

        private UnresolvedException unresolved() {
            return new UnresolvedException(
                    "a value of @" + mirror.getAnnotationType().asElement().getSimpleName());
        }
    }
}
