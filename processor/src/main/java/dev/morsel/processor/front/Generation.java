package dev.morsel.processor.front;

import dev.morsel.processor.model.BackEnd;
import dev.morsel.processor.model.Component;
import dev.morsel.processor.model.Declaration;
import dev.morsel.processor.model.Declarations;
import dev.morsel.processor.model.GeneratedFile;
import dev.morsel.processor.model.QualifiedName;
import dev.morsel.processor.model.Reporter;
import dev.morsel.processor.model.Site;
import dev.morsel.processor.model.ValueType;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Takes one type through the back ends. It keeps their files and messages, so it can run on any thread. */
final class Generation implements Runnable, Declarations {
    /** What one back end said and made. */
    static final class Stage implements Reporter {
        List<GeneratedFile> files = List.of();
        private final List<Consumer<Reporter>> messages = new ArrayList<>();
        private boolean hasErrors;

        @Override
        public void error(Site site, String tag, String message) {
            hasErrors = true;
            messages.add(reporter -> reporter.error(site, tag, message));
        }

        @Override
        public void note(String message) {
            messages.add(reporter -> reporter.note(message));
        }

        @Override
        public boolean hasErrors() {
            return hasErrors;
        }

        void replay(Reporter reporter) {
            for (Consumer<Reporter> message : messages) {
                message.accept(reporter);
            }
        }
    }

    final Site site;
    private final List<BackEnd> backEnds;
    private final List<Stage> stages = new ArrayList<>(List.of(new Stage()));
    private Map<QualifiedName, Declaration> reached = Map.of();

    Generation(Site site, List<BackEnd> backEnds) {
        this.site = site;
        this.backEnds = backEnds;
    }

    static void reportFailure(Site site, Throwable failure, Reporter reporter) {
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        String top = trace.toString().lines().limit(20).collect(Collectors.joining("\n"));
        reporter.error(site, "internal", "Morsel failed on " + site + ", which is a bug in Morsel: " + top);
    }

    /** Returns the front end's reporter, which it shares with the first back end. */
    Reporter frontReporter() {
        return stages.get(0);
    }

    /** Gives it the type and all that it reaches. Without them it runs no back end. */
    void reach(Map<QualifiedName, Declaration> declarations) {
        reached = declarations;
    }

    List<Stage> stages() {
        return stages;
    }

    @Override
    public Declaration get(QualifiedName name) {
        Declaration declaration = reached.get(name);
        if (declaration == null) {
            throw new IllegalArgumentException(site + " does not reach " + name);
        }
        return declaration;
    }

    @Override
    public void run() {
        Declaration type = reached.get(site.type());
        if (type == null || !check(type, frontReporter())) {
            return;
        }
        for (int i = 0; i < backEnds.size(); i++) {
            if (i > 0) {
                stages.add(new Stage());
            }
            Stage stage = stages.get(i);
            try {
                stage.files = backEnds.get(i).generate(type, this, stage);
            } catch (Reporter.Abandoned e) {
                stage.files = List.of();
            } catch (RuntimeException | StackOverflowError e) {
                reportFailure(site, e, stage);
                return;
            }
        }
    }

    /** Returns whether the back ends can go on. */
    private boolean check(Declaration type, Reporter reporter) {
        checkTypes(type, reporter);
        if (type.isSealed() && type.permitted().isEmpty()) {
            reporter.error(site, "bad-declaration", site + " has no subtype with @Grammar or @Message; annotate them");
            return false;
        }
        return true;
    }

    /**
     * A record with an unsupported component gets no view. Nor may those whose views would name that one, or the compiler
     * would add errors of its own. Each error is still shown once.
     */
    private void checkTypes(Declaration root, Reporter reporter) {
        Set<QualifiedName> seen = new HashSet<>();
        Deque<QualifiedName> waiting = new ArrayDeque<>(List.of(root.name()));
        while (!waiting.isEmpty()) {
            Declaration type = get(waiting.remove());
            if (!seen.add(type.name())) {
                continue;
            }
            waiting.addAll(type.permitted());
            waiting.addAll(type.supertypes());
            for (Component component : type.components()) {
                if (component.type() instanceof ValueType.Unsupported unsupported) {
                    reporter.error(
                            component.site(), "unsupported-type", component.site() + ": " + unsupported.reason());
                } else if (component.elementType() instanceof ValueType.Reference reference) {
                    waiting.add(reference.name());
                }
            }
        }
    }
}
