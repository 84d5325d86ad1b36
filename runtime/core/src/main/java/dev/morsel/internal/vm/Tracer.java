package dev.morsel.internal.vm;

import dev.morsel.internal.vm.Failure.Found;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows a run, and keeps its farthest failure. */
final class Tracer {
    /** What a stretch of the run is inside. */
    enum Scope {
        RULE,
        CAPTURE,
        /** Failures at its start go by its description. */
        DESCRIBED,
        /** Failures in it are what the grammar hopes for. */
        QUIET
    }

    /** An open scope. They form a tree, so keeping a failure's stack costs nothing. */
    private static final class Context {
        final @Nullable Context parent;
        final Scope scope;
        final String name;
        final int start;
        final int depth;
        final boolean quiet;
        final int farthestAtStart;

        Context(@Nullable Context parent, Scope scope, String name, int start, int farthestAtStart) {
            this.parent = parent;
            this.scope = scope;
            this.name = name;
            this.start = start;
            this.farthestAtStart = farthestAtStart;
            depth = parent == null ? 0 : parent.depth + 1;
            quiet = scope == Scope.QUIET || (parent != null && parent.quiet);
        }

        Context outer() {
            return parent == null ? this : parent;
        }
    }

    private final Deque<Context> saved = new ArrayDeque<>();
    private final List<String> expected = new ArrayList<>();
    private Context current = new Context(null, Scope.DESCRIBED, "", -1, -1);
    private Context blamed = current;
    private int farthest = -1;
    private int position;
    private Found found = Found.NOTHING;
    private @Nullable String reason;
    private boolean reasonIsFinal;

    void enter(Scope scope, String name, int p) {
        current = new Context(current, scope, name, p, farthest);
    }

    void leave() {
        current = current.outer();
    }

    void save() {
        saved.push(current);
    }

    void drop() {
        saved.pop();
    }

    void restore() {
        current = saved.pop();
    }

    /** Returns whether a failure that got as far as {@code reach} could be kept, and so is worth wording. */
    boolean wants(int reach) {
        return !current.quiet && reach >= farthest;
    }

    void expect(int p, String what, Found there) {
        if (!wants(p) || (p == farthest && reason != null)) {
            return;
        }
        String description = what;
        for (Context open = current; open.start == p; open = open.outer()) {
            description = open.scope == Scope.DESCRIBED ? open.name : description;
        }
        if (p > farthest) {
            replace(p, p, null);
        } else {
            blamed = common(blamed, current);
        }
        found = found == Found.INPUT || there == Found.NOTHING ? found : there;
        if (!expected.contains(description)) {
            expected.add(description);
        }
    }

    /** Notes that the type which began at {@code start} has matched, and that input is left over at {@code p}. */
    void expectEnd(int p, String type, int start) {
        Context outermost = blamed;
        while (outermost.depth > 1) {
            outermost = outermost.outer();
        }
        current = outermost.depth == 1 ? outermost : new Context(current, Scope.RULE, type, start, farthest);
        expect(p, Failure.END_OF_INPUT, Found.INPUT);
    }

    /** Notes a failure at {@code p} that more input could mend. */
    void fallShort(int p, int reach, String why, String what) {
        if (wants(reach)) {
            replace(p, reach, why);
            expected.add(what);
        }
    }

    /** Returns whether {@link #refuse} would keep its failure. */
    boolean wantsRefusal(int reach) {
        // What failed inside a capture, such as a further digit, does not outrank its not converting.
        return wants(reach) || (!current.quiet && current.scope == Scope.CAPTURE && current.farthestAtStart <= reach);
    }

    /** Notes that the input from {@code p} to {@code reach} has the right shape but a wrong value. */
    void refuse(int p, int reach, String why, String what) {
        if (wantsRefusal(reach)) {
            replace(p, Math.max(reach, farthest), why);
            expected.add(what);
            reasonIsFinal = true;
        }
    }

    /** Blames the open rules for a limit that was met at {@code p}. */
    Failure stopped(int p, String why) {
        return new Failure(p, p, List.of(), why, false, Found.NOTHING, rules(current));
    }

    Failure failure(int start, boolean ranOut) {
        if (farthest < 0) {
            return new Failure(
                    start, start, List.of(), "nothing in the grammar matches here", ranOut, Found.NOTHING, List.of());
        }
        return new Failure(
                position, farthest, List.copyOf(expected), reason, ranOut && !reasonIsFinal, found, rules(blamed));
    }

    private void replace(int p, int reach, @Nullable String why) {
        position = p;
        farthest = reach;
        reason = why;
        reasonIsFinal = false;
        found = Found.NOTHING;
        blamed = current;
        expected.clear();
    }

    @SuppressWarnings("ReferenceEquality")
    private static Context common(Context first, Context second) {
        while (first != second) {
            if (first.depth >= second.depth) {
                first = first.outer();
            } else {
                second = second.outer();
            }
        }
        return first;
    }

    private static List<Failure.Rule> rules(Context innermost) {
        List<Failure.Rule> rules = new ArrayList<>();
        for (Context open = innermost; open.parent != null; open = open.parent) {
            if (open.scope == Scope.RULE || open.scope == Scope.CAPTURE) {
                rules.add(new Failure.Rule(open.name, open.start));
            }
        }
        Collections.reverse(rules);
        return List.copyOf(rules);
    }
}
