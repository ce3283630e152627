import isEqual from 'fast-deep-equal';
import { findField } from '../form/fields';
import { watchForms } from '../form/watch';
import { hasMetaBoxes } from './stores';
import type { Page } from '../form/page';
import type {
	Attributes,
	BoxKeys,
	BoxReader,
	FormField,
	MetaBoxes,
} from '../types';

type Fields = Map< string, FormField | undefined >;

interface Options {
	/** Whether a plugin has a control for the key in the editor's own panels. */
	hasControl: ( metaKey: string ) => boolean;
	onChange: () => void;
}

// Reads meta values out of the meta boxes, and knows which others they may store. The form is read again only when it has changed.
export function createMetaBoxes(
	page: Page,
	{ hasControl, onChange }: Options
): MetaBoxes {
	const keys = new Set( Object.keys( page.keys ) );
	let fields: Fields = new Map();
	let isStale = true;
	let edits = 0;
	let touches = 0;
	/** Until the writer touches the boxes, what they show is what is stored. */
	let saved = { fields, touches, except: page.kept };
	/** Each key's value as the editor first had it, and the keys that the writer has since changed there. */
	const opening = new Map< string, unknown >();
	const editedInEditor = new Set< string >();

	watchForms( ( change ) => {
		isStale = true;
		edits += Number( change === 'edit' );
		touches += Number( change !== 'markup' );
		onChange();
	} );

	function currentFields() {
		if ( isStale || fields.size !== keys.size ) {
			isStale = false;
			const earlier = fields;
			fields = new Map();
			for ( const key of keys ) {
				const field = findField( page, key );
				const before = earlier.get( key )?.value;
				// Results hold while a value keeps its identity.
				fields.set(
					key,
					field && isEqual( field.value, before )
						? { ...field, value: before }
						: field
				);
			}
			saved.fields = touches ? saved.fields : fields;
		}
		return fields;
	}

	/*
	 * Nothing says which keys a box stores. A key that is in REST may as well belong to a panel of the editor,
	 * where its errors must be live. It is taken for a box's only if a box has shown it, or the writer has used one.
	 */
	function mayBeStored(
		key: string,
		stored: Attributes,
		edited: Attributes
	) {
		if ( ! ( key in stored ) ) {
			return (
				key in page.keys || touches > 0 || page.shown.includes( key )
			);
		}
		if ( ! opening.has( key ) ) {
			opening.set( key, edited[ key ] );
		}
		if (
			! [ stored[ key ], opening.get( key ) ].some( ( value ) =>
				isEqual( value, edited[ key ] )
			)
		) {
			editedInEditor.add( key );
		}
		return (
			! hasControl( key ) &&
			! editedInEditor.has( key ) &&
			( touches > 0 || page.shown.includes( key ) )
		);
	}

	const readWith =
		( getField: ( key: string ) => FormField | undefined ): BoxReader =>
		( stored, edited ) => {
			const meta = { ...edited };
			const boxKeys: BoxKeys = {};
			for ( const key of hasMetaBoxes() ? keys : [] ) {
				const field = getField( key );
				if ( field ) {
					meta[ key ] = field.value;
					boxKeys[ key ] = field.isHidden ? 'hidden' : 'field';
				} else if ( mayBeStored( key, stored, edited ) ) {
					boxKeys[ key ] = 'unknown';
				}
			}
			return {
				meta,
				boxKeys,
				isSaved: touches === saved.touches && ! saved.except.length,
			};
		};

	return {
		postId: page.postId,
		keys,
		read: readWith( ( key ) => currentFields().get( key ) ),
		readSaved: readWith( ( key ) =>
			saved.except.includes( key ) ? undefined : saved.fields.get( key )
		),
		refresh: () => void ( isStale = true ),
		countEdits: () => edits,
		beginSave() {
			isStale = true;
			const sent = { fields: currentFields(), touches, except: [] };
			return () => void ( saved = sent );
		},
		findField: ( key ) => findField( page, key ),
	};
}
