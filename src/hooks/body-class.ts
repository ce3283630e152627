import { useSelect } from '@wordpress/data';
import { useBodyClass } from '../components/use-body-class';
import { store } from '../store';

export function BodyClass() {
	useBodyClass(
		useSelect(
			( select ) =>
				select( store ).hasErrors()
					? 'has-validation-errors'
					: select( store ).hasWarnings() &&
						'has-validation-warnings',
			[]
		)
	);
	return null;
}
