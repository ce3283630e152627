<?php return array('dependencies' => array('wp-a11y', 'wp-api-fetch', 'wp-i18n'), 'version' => '320ea9c177f6f45c42f7');
