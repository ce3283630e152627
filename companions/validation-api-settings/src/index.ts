import { createElement, createRoot } from '@wordpress/element';
import { App } from './app';
import './screen.scss';

createRoot( document.getElementById( 'validation-api-settings' )! ).render(
	createElement( App )
);
