import { __ } from '@wordpress/i18n';
import type { Level, Row } from './api';
import type { Item } from './groups';
import type { SetLevel } from './level-cell';
import type { Action } from './table';

export type Job = 'add' | 'edit' | 'copy' | 'delete' | 'roles';

export type Start = ( job: Job, row?: Row ) => void;

export function checkActions(
	setLevel: SetLevel,
	start: Start
): Array< Action< Item > > {
	const opener = (
		job: Job,
		label: string,
		isEligible: ( item: Item ) => unknown
	): Action< Item > => ( {
		id: job,
		label,
		isEligible: ( item ) => !! isEligible( item ),
		callback: ( [ item ] ) => start( job, item.members[ 0 ] ),
	} );
	const setter = ( label: string, level?: Level ): Action< Item > => ( {
		id: level ?? 'reset',
		label,
		supportsBulk: true,
		isEligible: ( item ) => ! item.isLocked && !! ( level || ! item.own ),
		callback: ( items ) =>
			setLevel(
				items.flatMap( ( { members } ) => members ),
				level
			),
	} );
	return [
		opener(
			'edit',
			__( 'Edit', 'validation-api-settings' ),
			( { own } ) => own?.isEditable
		),
		opener(
			'copy',
			__( 'Copy', 'validation-api-settings' ),
			( { own } ) => own?.isEditable
		),
		opener(
			'roles',
			__( 'Levels by role', 'validation-api-settings' ),
			( item ) => ! item.own && ! item.isLocked
		),
		setter( __( 'Set to Error', 'validation-api-settings' ), 'error' ),
		setter( __( 'Set to Warning', 'validation-api-settings' ), 'warning' ),
		setter( __( 'Set to Suggestion', 'validation-api-settings' ), 'info' ),
		setter( __( 'Turn off', 'validation-api-settings' ), 'none' ),
		setter( __( 'Reset to default', 'validation-api-settings' ) ),
		opener(
			'delete',
			__( 'Delete', 'validation-api-settings' ),
			( { own } ) => own
		),
	];
}
