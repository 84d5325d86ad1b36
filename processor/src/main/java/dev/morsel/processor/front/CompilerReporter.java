package dev.morsel.processor.front;

import dev.morsel.processor.model.Reporter;
import dev.morsel.processor.model.Site;
import java.util.Optional;
import java.util.Set;
import javax.annotation.processing.Messager;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;

/** Shows errors through the compiler, on the line that a site stands for. */
final class CompilerReporter implements Reporter {
    private final Messager messager;
    private final DeclarationReader reader;
    private final TypeElement current;
    private final Set<String> shown;
    private boolean hasErrors;

    /** Reports for the type {@code current}; {@code shown} holds the errors of the whole build. */
    CompilerReporter(Messager messager, DeclarationReader reader, TypeElement current, Set<String> shown) {
        this.messager = messager;
        this.reader = reader;
        this.current = current;
        this.shown = shown;
    }

    @Override
    public void error(Site site, String tag, String message) {
        hasErrors = true;
        String text = "[morsel:" + tag + "] " + message;
        if (!shown.add(site.type() + " " + site.member() + " " + text)) {
            return;
        }
        TypeElement type = reader.element(site.type());
        if (!reader.hasSource(type)) {
            messager.printMessage(Diagnostic.Kind.ERROR, text, current);
            return;
        }
        // On javac 17 a message on a record component has no file or line; one on its field has both.
        Element element =
                Members.field(type, site.member()).map(Element.class::cast).orElse(type);
        Optional<Annotations.Values> annotation = Annotations.on(element).get(site.annotation());
        Optional<AnnotationValue> value = annotation.flatMap(values -> values.written(site.attribute()));
        if (annotation.isEmpty()) {
            messager.printMessage(Diagnostic.Kind.ERROR, text, element);
        } else if (value.isEmpty()) {
            messager.printMessage(
                    Diagnostic.Kind.ERROR, text, element, annotation.get().mirror());
        } else {
            messager.printMessage(
                    Diagnostic.Kind.ERROR, text, element, annotation.get().mirror(), value.get());
        }
    }

    @Override
    public void note(String message) {
        messager.printMessage(Diagnostic.Kind.NOTE, message);
    }

    @Override
    public boolean hasErrors() {
        return hasErrors;
    }
}
