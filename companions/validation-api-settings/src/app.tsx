import { useEffect, useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import { AuditTab } from './audit-tab';
import { ChecksTab } from './checks-tab';
import { PolicyTab } from './policy-tab';

const currentTab = () =>
	window.location.hash.match( /^#(audit|policy)$/ )?.[ 1 ] ?? 'checks';

// All tabs stay mounted, so that turning to one loses neither unsaved changes nor an audit.
export function App() {
	const [ tab, setTab ] = useState< string >( currentTab );
	const [ imports, setImports ] = useState( 0 );
	useEffect( () => {
		const follow = () => setTab( currentTab() );
		window.addEventListener( 'hashchange', follow );
		return () => window.removeEventListener( 'hashchange', follow );
	}, [] );

	const tabs = {
		checks: __( 'Checks', 'validation-api-settings' ),
		policy: __( 'Site policy', 'validation-api-settings' ),
		audit: __( 'Audit', 'validation-api-settings' ),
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
			</nav>
			<div hidden={ tab !== 'checks' }>
				<ChecksTab onImport={ () => setImports( imports + 1 ) } />
			</div>
			<div hidden={ tab !== 'policy' }>
				<PolicyTab version={ imports } />
			</div>
			<div hidden={ tab !== 'audit' }>
				<AuditTab />
			</div>
		</>
	);
}
