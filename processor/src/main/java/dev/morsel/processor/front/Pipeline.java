package dev.morsel.processor.front;

import dev.morsel.processor.model.BackEnd;
import dev.morsel.processor.model.Component;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.Declarations;
import dev.morsel.processor.model.GeneratedFile;
import dev.morsel.processor.model.Reporter;
import dev.morsel.processor.model.Site;
import dev.morsel.processor.model.ValueType;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** Takes each annotated type through the reader and the back ends, round by round. It never throws. */
public final class Pipeline {
    private final ProcessingEnvironment environment;
    private final List<BackEnd> backEnds;
    private final FileWriter files;
    private final Set<String> compiledTypes = new HashSet<>();
    private final Set<String> shownErrors = new HashSet<>();
    /** Types that wait for a later round, by name, since elements do not outlive their round. */
    private final Set<String> deferred = new LinkedHashSet<>();

    /** Creates a pipeline that runs {@code backEnds} in order. */
    public Pipeline(ProcessingEnvironment environment, List<BackEnd> backEnds) {
        this.environment = environment;
        this.backEnds = List.copyOf(backEnds);
        this.files = new FileWriter(environment.getFiler());
    }

    /** Processes the types that are new in this round, and those that were waiting for it. */
    public void process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
        ElementFilter.typesIn(round.getRootElements())
                .forEach(type -> compiledTypes.add(type.getQualifiedName().toString()));
        Set<TypeElement> types = new TreeSet<>(
                Comparator.comparing(type -> type.getQualifiedName().toString()));
        deferred.forEach(
                name -> Optional.ofNullable(environment.getElementUtils().getTypeElement(name))
                        .ifPresent(types::add));
        deferred.clear();
        for (TypeElement annotation : annotations) {
            if (Shapes.DECLARING.contains(annotation.getSimpleName().toString())) {
                types.addAll(ElementFilter.typesIn(round.getElementsAnnotatedWith(annotation)));
            }
        }
        DeclarationReader reader = new DeclarationReader(compiledTypes);
        for (TypeElement type : types) {
            Site site = Site.of(reader.nameOf(type));
            try {
                process(type, site, reader);
            } catch (UnresolvedException e) {
                if (round.processingOver()) {
                    reporter(type, reader)
                            .error(site, "unresolved", site + " depends on " + e.getMessage() + ", which is not known");
                } else {
                    deferred.add(type.getQualifiedName().toString());
                }
            } catch (RuntimeException | StackOverflowError e) {
                reportFailure(site, e, reporter(type, reader));
            }
        }
    }

    private void process(TypeElement type, Site site, DeclarationReader reader) {
        Reporter reporter = reporter(type, reader);
        Optional<String> fault = Shapes.fault(type);
        if (fault.isPresent()) {
            reporter.error(site, "bad-declaration", site + " " + fault.get());
            return;
        }
        Declaration declaration = reader.readReachable(type);
        for (Component component : declaration.components()) {
            if (component.type() instanceof ValueType.Unsupported unsupported) {
                reporter.error(component.site(), "unsupported-type", component.site() + ": " + unsupported.reason());
            }
        }
        if (declaration.isSealed() && declaration.permitted().isEmpty()) {
            reporter.error(site, "bad-declaration", site + " has no subtype with @Grammar or @Message; annotate them");
            return;
        }
        for (int i = 0; i < backEnds.size(); i++) {
            BackEnd backEnd = backEnds.get(i);
            // The first writes the view. Without that, what the others write would only add errors of its own.
            Reporter ownReporter = i == 0 ? reporter : reporter(type, reader);
            List<GeneratedFile> generated = generate(backEnd, declaration, reader, ownReporter);
            if (!reporter.hasErrors() && !ownReporter.hasErrors()) {
                generated.forEach(file -> files.write(file, type, ownReporter));
            }
        }
    }

    private static List<GeneratedFile> generate(
            BackEnd backEnd, Declaration declaration, Declarations declarations, Reporter reporter) {
        try {
            return backEnd.generate(declaration, declarations, reporter);
        } catch (Reporter.Abandoned e) {
            return List.of();
        }
    }

    private static void reportFailure(Site site, Throwable failure, Reporter reporter) {
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        String top = trace.toString().lines().limit(20).collect(Collectors.joining("\n"));
        reporter.error(site, "internal", "Morsel failed on " + site + ", which is a bug in Morsel: " + top);
    }

    private Reporter reporter(TypeElement type, DeclarationReader reader) {
        return new CompilerReporter(environment.getMessager(), reader, type, shownErrors);
    }
}
