import { useEffect, useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import { ChecksTab } from './checks-tab';
import { PolicyTab } from './policy-tab';

const REPORT = 'admin.php?page=validation-api-report';

const currentTab = () =>
	window.location.hash === '#policy' ? 'policy' : 'checks';

// Both tabs stay mounted, so that turning to one loses no unsaved changes.
export function App() {
	const [ tab, setTab ] = useState< string >( currentTab );
	const [ imports, setImports ] = useState( 0 );
	useEffect( () => {
		// Bookmarks of the report may end in #audit.
		const follow = () =>
			window.location.hash === '#audit'
				? window.location.replace( REPORT )
				: setTab( currentTab() );
		follow();
		window.addEventListener( 'hashchange', follow );
		return () => window.removeEventListener( 'hashchange', follow );
	}, [] );

	const tabs = {
		checks: __( 'Checks', 'validation-api-settings' ),
		policy: __( 'Site policy', 'validation-api-settings' ),
	};
	return (
		<>
			<nav
				className="nav-tab-wrapper"
				aria-label={ __(
					'Validation screens',
					'validation-api-settings'
				) }
			>
				{ Object.entries( tabs ).map( ( [ name, label ] ) => (
					<a
						key={ name }
						href={ `#${ name }` }
						className={
							name === tab ? 'nav-tab nav-tab-active' : 'nav-tab'
						}
						aria-current={ name === tab ? 'page' : undefined }
					>
						{ label }
					</a>
				) ) }
				<a href={ REPORT } className="nav-tab">
					{ __( 'Report', 'validation-api-settings' ) }
				</a>
			</nav>
			<div hidden={ tab !== 'checks' }>
				<ChecksTab onImport={ () => setImports( imports + 1 ) } />
			</div>
			<div hidden={ tab !== 'policy' }>
				<PolicyTab version={ imports } />
			</div>
		</>
	);
}
