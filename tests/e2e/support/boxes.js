/** Meta boxes for the tests of both editors. */

// A box that draws `html`, which may read the post's meta with $meta( key ), and that stores each `meta key => field name` of `stores`.
const metaBox = ( html, stores, context = 'normal' ) => `
	add_action( 'add_meta_boxes', fn() => add_meta_box( 'acme-${ context }', 'Acme ${ context }', function ( $post ) {
		$meta = fn( $key ) => get_post_meta( $post->ID, $key, true );
		?><input type="hidden" name="acme_${ context }" value="1">${ html }<?php
	}, null, '${ context }' ) );
	add_action( 'save_post_post', function ( $id ) {
		foreach ( isset( $_POST['acme_${ context }'] ) ? json_decode( '${ JSON.stringify( stores ) }', true ) : array() as $key => $name ) {
			$value = $_POST[ $name ] ?? '';
			update_post_meta( $id, $key, is_array( $value ) ? array_filter( $value ) : $value );
		}
	} );`;

const textField = ( label, name, key ) =>
	`<p><label>${ label } <input name="${ name }" value="<?php echo esc_attr( $meta( '${ key }' ) ); ?>"></label></p>`;

/** A subtitle in a field whose name nothing tells. */
const UNKNOWN_SUBTITLE = metaBox(
	textField( 'Subtitle', 'acme_sub', 'subtitle' ),
	{ subtitle: 'acme_sub' }
);

/**
 * Behaves as Advanced Custom Fields does: the markup, the names, the functions that describe the fields, and a
 * script that hides and disables `event_venue` unless `is_event` is ticked.
 */
const ACF = `
	function acf_get_field_groups() { return array( array() ); }
	function acf_get_fields() {
		$venue = array( 'key' => 'field_v', 'name' => 'venue', 'type' => 'text' );
		return array(
			array( 'key' => 'field_i', 'name' => 'is_event', 'type' => 'true_false' ),
			array( 'key' => 'field_e', 'name' => 'event', 'type' => 'group', 'sub_fields' => array( $venue ), 'conditional_logic' => array( array( array( 'field' => 'field_i', 'operator' => '==', 'value' => '1' ) ) ) ),
		);
	}
	add_action( 'add_meta_boxes', fn() => add_meta_box( 'acf', 'Event', function ( $post ) { ?>
		<div class="acf-field" data-key="field_i" data-name="is_event" data-type="true_false">
			<input type="hidden" name="acf[field_i]" value="0">
			<label><input type="checkbox" name="acf[field_i]" value="1" <?php checked( $post->is_event ); ?>> Is an event</label>
		</div>
		<div class="acf-field" data-key="field_e" data-name="event" data-type="group">
			<div class="acf-field" data-key="field_v" data-name="venue" data-type="text">
				<label>Venue <input name="acf[field_e][field_v]" value="<?php echo esc_attr( $post->event_venue ); ?>"></label>
			</div>
		</div>
		<script>jQuery( ( $ ) => {
			const trigger = $( ':checkbox[name="acf[field_i]"]' );
			const follow = () => $( '[data-key=field_e]' ).toggleClass( 'acf-hidden hidden', ! trigger[ 0 ].checked ).find( 'input' ).prop( 'disabled', ! trigger[ 0 ].checked );
			trigger.on( 'change', follow );
			follow();
		} );</script>
	<?php } ) );
	add_action( 'save_post_post', function ( $id ) {
		foreach ( array( 'is_event' => $_POST['acf']['field_i'] ?? null, 'event_venue' => $_POST['acf']['field_e']['field_v'] ?? null ) as $key => $value ) {
			null === $value || update_post_meta( $id, $key, $value );
		}
	} );`;

const CLASSIC = `
	add_filter( 'use_block_editor_for_post_type', '__return_false' );
	add_filter( 'hidden_meta_boxes', '__return_empty_array' );`;

module.exports = { metaBox, textField, UNKNOWN_SUBTITLE, ACF, CLASSIC };
