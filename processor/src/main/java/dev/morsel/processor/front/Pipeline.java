package dev.morsel.processor.front;

import static java.util.Objects.requireNonNull;

import dev.morsel.processor.model.BackEnd;
import dev.morsel.processor.model.GeneratedFile;
import dev.morsel.processor.model.Reporter;
import dev.morsel.processor.model.Site;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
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
        // Only this thread touches the compiler, in the order of the types' names, so that every build is the same.
        Map<TypeElement, Generation> generations = new LinkedHashMap<>();
        try (Workers workers = new Workers(types.size())) {
            for (TypeElement type : types) {
                Generation generation = new Generation(Site.of(reader.nameOf(type)), backEnds);
                generations.put(type, generation);
                read(type, reader, generation, round.processingOver());
                workers.add(generation);
            }
            for (TypeElement type : types) {
                Generation generation = requireNonNull(generations.remove(type));
                workers.awaitNext();
                deliver(type, reader, generation);
            }
        }
    }

    private void read(TypeElement type, DeclarationReader reader, Generation generation, boolean isLastRound) {
        Site site = generation.site;
        Reporter reporter = generation.frontReporter();
        try {
            Optional<String> fault = Shapes.fault(type);
            if (fault.isPresent()) {
                reporter.error(site, "bad-declaration", site + " " + fault.get());
            } else {
                generation.reach(reader.readReachable(type));
            }
        } catch (UnresolvedException e) {
            if (isLastRound) {
                reporter.error(site, "unresolved", site + " depends on " + e.getMessage() + ", which is not known");
            } else {
                deferred.add(type.getQualifiedName().toString());
            }
        } catch (RuntimeException | StackOverflowError e) {
            Generation.reportFailure(site, e, reporter);
        }
    }

    private void deliver(TypeElement type, DeclarationReader reader, Generation generation) {
        // The first stage writes the view. Without that, what the others write would only add errors of its own.
        Reporter first = reporter(type, reader);
        Reporter reporter = first;
        try {
            for (Generation.Stage stage : generation.stages()) {
                stage.replay(reporter);
                if (!first.hasErrors() && !reporter.hasErrors()) {
                    for (GeneratedFile file : stage.files) {
                        files.write(file, type, reporter);
                    }
                }
                reporter = reporter(type, reader);
            }
        } catch (RuntimeException e) {
            Generation.reportFailure(generation.site, e, reporter);
        }
    }

    private Reporter reporter(TypeElement type, DeclarationReader reader) {
        return new CompilerReporter(environment.getMessager(), reader, type, shownErrors);
    }
}
