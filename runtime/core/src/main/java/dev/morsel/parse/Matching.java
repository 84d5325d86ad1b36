package dev.morsel.parse;

import dev.morsel.grammar.Printable;
import dev.morsel.internal.vm.Code;
import dev.morsel.internal.vm.Failure;
import dev.morsel.internal.vm.Machine;
import dev.morsel.internal.vm.Reasons;
import dev.morsel.support.Engine;
import dev.morsel.support.Limit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A parser's engine and settings. The engine only says yes or no; when someone asks why not, the interpreter matches
 * the same input again and watches itself fail.
 */
final class Matching {
    final Engine engine;
    final boolean binary;
    boolean startsLittle;
    int maxRecordLength = 16 << 20;

    private final Supplier<Code> exactCode;
    private @Nullable Code code;
    private @Nullable Machine explainer;
    private @Nullable Subject subject;
    private boolean ranLittle;

    Matching(Engine engine, boolean binary, Supplier<Code> exactCode) {
        this.engine = engine;
        this.binary = binary;
        this.exactCode = exactCode;
        engine.refusals(this::refusal);
    }

    /** Matches a start of the subject's range, and returns the index after it, or a negative number. */
    int run(Subject input) {
        takeUp(input);
        ranLittle = startsLittle;
        return engine.run(input.array, input.from, input.to, startsLittle);
    }

    /**
     * Matches a start of a range that is read just as it is. It needs no subject until something goes wrong: see {@link
     * #failedOn}.
     */
    int run(byte[] bytes, int from, int to) {
        if (subject != null) {
            takeUp(null);
        }
        return engine.run(bytes, from, to, startsLittle);
    }

    /** Notes the subject of a run that had none. */
    void failedOn(Subject input) {
        takeUp(input);
        ranLittle = startsLittle;
    }

    /** Makes {@code input} what is being matched. */
    @SuppressWarnings("ReferenceEquality") // Storing a reference costs a write barrier.
    void takeUp(@Nullable Subject input) {
        if (subject != input) {
            if (subject != null) {
                subject.quickEnd = 0;
            }
            subject = input;
        }
    }

    /** Returns why the last run did not match all of {@code input}, or else a start of it. */
    Failure failure(Subject input, boolean whole) {
        Limit limit = engine.exceeded();
        if (limit != null && limit != Limit.DEPTH) {
            return Failure.at(engine.stoppedAt(), Reasons.limit(limit, engine));
        }
        if (explainer == null) {
            explainer = newInterpreter();
        }
        explainer.limits(engine.maxDepth(), engine.rescanBudget());
        Failure failure = explainer.explain(input.array, input.from, input.to, ranLittle, whole);
        if (failure == null) {
            throw new IllegalStateException("the input matches now, so it was changed after it was parsed");
        }
        // The interpreter may run out of input on a path that the engine has ruled out by its first byte.
        return engine.wanted() == 0 ? failure.notTruncated() : failure;
    }

    ParseError error(Subject input, Failure failure, Report.Extent extent) {
        return new Report(input, failure, binary, extent).error();
    }

    /** Returns the error for a streamed record or line that starts at the subject and is too long. */
    ParseError tooLong(Subject input, String what) {
        String limit = maxRecordLength % (1 << 20) == 0 ? (maxRecordLength >> 20) + " MiB" : maxRecordLength + " bytes";
        String reason = what + " is longer than the limit of " + limit + "; maxRecordLength(...) raises it";
        return error(input, Failure.at(input.from, reason), Report.Extent.STREAM);
    }

    Machine newInterpreter() {
        if (code == null) {
            code = exactCode.get();
        }
        return new Machine(code);
    }

    /** Returns the exception for a component or a record whose own code refused the text at {@code position}. */
    ParseException refusal(int position, String component, Throwable cause) {
        String reason = component + " cannot be built from its text: " + Printable.escape(cause.toString());
        Subject input = subject != null ? subject : MemoryInput.of(engine.lastInput(), binary);
        int at = Math.max(position, input.from);
        return new ParseException(error(input, Failure.at(at, reason), Report.Extent.INPUT), cause);
    }
}
