import { Button } from '@wordpress/components';
import { useSelect } from '@wordpress/data';
import { __, sprintf } from '@wordpress/i18n';
import { read } from '../document/stores';
import type { Input } from '../types';

type Image = NonNullable< Input[ 'image' ] >;

// A file's name, without what WordPress adds for a size or an edit.
const stemOf = ( address: unknown ) =>
	String( address )
		.replace( /[?#].*/, '' )
		.replace( /.*\//, '' )
		.replace( /(-\d+x\d+|-scaled|-rotated|-e\d{13}|\.\w+)+$/, '' );

// It has no text to give yet, and its row names it.
export const ImagePreview = ( { image: { src } }: { image: Image } ) => (
	<img className="validation-api-image" src={ src } alt="" loading="lazy" />
);

interface Props {
	image: Image;
	text: string;
	onChoose: ( text: string ) => void;
}

export function LibraryText( { image: { id, src }, text, onChoose }: Props ) {
	const media = useSelect(
		( select ) =>
			id
				? read( 'core', select ).getEntityRecord(
						'postType',
						'attachment',
						id,
						{ context: 'view' }
					)
				: undefined,
		[ id ]
	);
	const alt = String( media?.alt_text ?? '' ).trim();
	// In a post that came from another site, the id may be another image's.
	return alt &&
		alt !== text &&
		stemOf( media?.source_url ) === stemOf( src ) ? (
		<Button variant="link" size="compact" onClick={ () => onChoose( alt ) }>
			{ sprintf(
				/* translators: %s: An image's alternative text. */
				__( 'Use the media library’s text: “%s”', 'validation-api' ),
				alt
			) }
		</Button>
	) : null;
}
