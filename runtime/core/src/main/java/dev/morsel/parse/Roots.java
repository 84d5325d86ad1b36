package dev.morsel.parse;

import dev.morsel.support.Engine;
import dev.morsel.support.TapeView;
import dev.morsel.support.Views;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The views that a parser returns: one for a record, or one for each subtype of a sealed type. */
final class Roots<V extends View> {
    private final Engine engine;
    private final int type;

    /** The view of a record, whose frame is always the first. */
    private @Nullable V only;

    private @Nullable View[] byType = new View[0];

    Roots(Engine engine, int type) {
        this.engine = engine;
        this.type = type;
    }

    /** Returns the view of the match that has just been made. */
    V current(Parser<V, ?> parser) {
        if (Views.keepsTooMany(engine)) {
            only = null;
            Arrays.fill(byType, null);
        }
        V view = only;
        if (view == null) {
            return chosen(parser);
        }
        Views.point(engine, (TapeView) view, 0);
        return view;
    }

    @SuppressWarnings("unchecked") // Only the parser's own views are stored.
    private V chosen(Parser<V, ?> parser) {
        int frame = Views.root(engine);
        int found = Views.typeOf(engine, frame);
        View view = found < byType.length ? byType[found] : null;
        if (view == null) {
            view = create(parser, found);
        }
        Views.point(engine, (TapeView) view, frame);
        return (V) view;
    }

    private V create(Parser<V, ?> parser, int found) {
        V view = parser.newView(engine, found);
        byType = Arrays.copyOf(byType, Math.max(byType.length, found + 1));
        byType[found] = view;
        only = found == type ? view : null;
        return view;
    }
}
