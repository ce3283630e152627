<?php return array('dependencies' => array('wp-a11y', 'wp-api-fetch', 'wp-i18n'), 'version' => 'e77c5b779873640e1031');
