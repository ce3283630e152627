<?php return array('dependencies' => array('wp-a11y', 'wp-api-fetch', 'wp-i18n'), 'version' => 'dee2b7a57ac8acd585c2');
