package dev.morsel.parse;

import dev.morsel.support.Engine;
import dev.morsel.support.FlatEngine;
import dev.morsel.support.TapeView;
import dev.morsel.support.Views;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The views that a parser returns: one for a record, or one for each subtype of a sealed type. */
final class Roots<V extends View> {
    private final int type;

    // Each view is kept under both of its types, since a cast from one to the other costs more than a short parse can
    // spare.
    private @Nullable View[] views = new View[0];
    private @Nullable TapeView[] readers = new TapeView[0];

    /** The view of a record, whose frame is always the first. */
    private @Nullable V only;

    private @Nullable TapeView onlyReader;

    /** The engine, if it is the view. */
    private final @Nullable FlatEngine flat;

    @SuppressWarnings("unchecked") // A flat engine implements its parser's view.
    Roots(Engine engine, int type) {
        flat = engine instanceof FlatEngine view ? view : null;
        only = (V) flat;
        this.type = type;
    }

    /** Returns the view of the match that {@code engine}, which the parser has at hand sooner, has just made. */
    V current(Parser<V, ?> parser, Engine engine) {
        if (flat != null && only != null) {
            Views.show(flat);
            return only;
        }
        if (Views.keepsTooMany(engine)) {
            only = null;
            Arrays.fill(views, null);
            Arrays.fill(readers, null);
        }
        V view = only;
        TapeView reader = onlyReader;
        if (view == null || reader == null) {
            return chosen(parser, engine);
        }
        Views.point(engine, reader, 0);
        return view;
    }

    @SuppressWarnings("unchecked") // Only the parser's own views are stored.
    private V chosen(Parser<V, ?> parser, Engine engine) {
        int frame = Views.root(engine);
        int found = Views.typeOf(engine, frame);
        View view = found < views.length ? views[found] : null;
        TapeView reader = view == null ? null : readers[found];
        if (view == null || reader == null) {
            view = create(parser, engine, found);
            reader = (TapeView) view;
        }
        Views.point(engine, reader, frame);
        return (V) view;
    }

    private V create(Parser<V, ?> parser, Engine engine, int found) {
        V view = parser.newView(engine, found);
        views = Arrays.copyOf(views, Math.max(views.length, found + 1));
        readers = Arrays.copyOf(readers, views.length);
        views[found] = view;
        readers[found] = (TapeView) view;
        if (found == type) {
            only = view;
            onlyReader = (TapeView) view;
        }
        return view;
    }
}
